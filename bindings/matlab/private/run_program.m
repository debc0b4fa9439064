function run_program(words, echoes)
%RUN_PROGRAM Runs eit with some arguments.
  command = strjoin(cellfun(@quoted, [{program()}, words], 'UniformOutput', false), ' ');
  if isunix() && ~ismac() && ~exist('OCTAVE_VERSION', 'builtin')
    % Gmsh does not load with the C++ library that MATLAB brings.
    folders = strsplit(getenv('LD_LIBRARY_PATH'), ':');
    others = strjoin(folders(~strncmp(folders, matlabroot(), numel(matlabroot()))), ':');
    command = ['env ', quoted(['LD_LIBRARY_PATH=', others]), ' ', command];
  elseif ispc()
    % cmd.exe would drop the quotes of a command that starts with one.
    command = ['call ', command];
  end
  said = '';
  if echoes
    status = system(command);
  else
    [status, said] = system(command);
  end
  if status ~= 0
    error('eit:failed', ['%s ended with the code %d. If it was not found, put it on the PATH, ', ...
                         'or give its path with setenv(''EIT_PROGRAM'', path).\n%s'], program(), status, said);
  end
end

function path = program()
% The one that EIT_PROGRAM names, or else the one beside these functions' folder, or else the one on the PATH.
  names = {'eit', 'eit.exe'};
  beside = fullfile(fileparts(fileparts(fileparts(mfilename('fullpath')))), names{1 + ispc()});
  path = getenv('EIT_PROGRAM');
  if isempty(path) && isfile(beside)
    path = beside;
  elseif isempty(path)
    path = 'eit';
  end
end

function word = quoted(word)
  if ispc()
    word = ['"', word, '"'];
  else
    word = ['''', strrep(word, '''', '''\'''''), ''''];
  end
end
