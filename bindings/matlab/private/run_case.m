function result = run_case(call, source, options)
%RUN_CASE One run of the program eit, whose request and reply are files in a temporary folder.
  request = struct('protocol', 1, 'call', call, 'folder', pwd());
  tables = struct();
  if ischar(source) || isstring(source)
    request.path = expanded(source);
  elseif ~isstruct(source) || ~isscalar(source)
    error('eit:input', 'A case is a path, a struct of tables or an EIDORS model, and not a %s.', class(source));
  elseif isfield(source, 'elems') || isfield(source, 'fwd_model')
    tables.geometry.mesh = source;
  else
    tables = source;
  end
  [request, tables] = with_options(request, tables, options);
  request.tables = with_eidors(tables, call, isfield(request, 'path'));

  folder = tempname();
  mkdir(folder);
  cleaner = onCleanup(@() remove(folder));
  [asked, answered] = deal(fullfile(folder, 'request'), fullfile(folder, 'reply'));
  write_request(asked, request);
  run_program({'call', asked, answered}, isfield(request, 'progress') && request.progress);
  result = read_reply(answered);
end

function [request, tables] = with_options(request, tables, options)
  if mod(numel(options), 2) ~= 0 || ~all(cellfun(@(name) ischar(name) || isstring(name), options(1:2:end)))
    error('eit:input', 'After the case, names and values must take turns, as in ''prior.length'', 0.2.');
  end
  for k = 1:2:numel(options)
    [name, value] = deal(char(options{k}), options{k + 1});
    parts = strsplit(name, '.');
    if strcmp(name, 'save')
      request.save = expanded(value);
    elseif strcmp(name, 'progress')
      request.progress = logical(value);
    elseif strcmp(name, 'plugins')
      request.plugins = cellstr(value);
    elseif numel(parts) > 1 || isempty(value)
      tables = setfield(tables, parts{:}, value);
    else
      error('eit:input', '%s is no option. Give save, progress, plugins, or a setting as table.key.', name);
    end
  end
end

function path = expanded(path)
% MATLAB's own functions take ~ for the home folder.
  path = char(path);
  if isunix() && strncmp(path, '~/', 2)
    path = [getenv('HOME'), path(2:end)];
  end
end

function remove(folder)
  for name = {'request', 'reply', 'array.mat', 'mask.png'}
    if exist(fullfile(folder, name{1}), 'file') == 2
      delete(fullfile(folder, name{1}));
    end
  end
  rmdir(folder);
end
