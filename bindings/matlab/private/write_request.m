function write_request(path, request)
%WRITE_REQUEST A line of JSON, and then the bytes of a file for each array of the case.
  [tables, arrays] = encode(request.tables, '', cell(0, 2));
  attached = cellfun(@(key, array) file_of(array, key, fileparts(path)), arrays(:, 1), arrays(:, 2), 'UniformOutput', false);
  sizes = strjoin(cellfun(@(bytes) sprintf('%d', numel(bytes)), attached(:).', 'UniformOutput', false), ',');
  rest = encode(rmfield(request, 'tables'), '', {});

  file = fopen(path, 'w');
  closer = onCleanup(@() fclose(file));
  fwrite(file, unicode2native(sprintf('{"tables":%s,"attached":[%s],%s\n', tables, sizes, rest(2:end)), 'UTF-8'));
  cellfun(@(bytes) fwrite(file, bytes), attached);
end

function bytes = file_of(array, key, folder)
  path = fullfile(folder, 'array.mat');
  if islogical(array) && strcmp(key, 'geometry.points')
    path = fullfile(folder, 'mask.png');
    imwrite(uint8(255 * array), path);
  elseif isstruct(array) && isscalar(array)
    save(path, '-v7', '-struct', 'array');
  else
    save(path, '-v7', 'array');
  end
  file = fopen(path, 'r');
  bytes = fread(file, Inf, '*uint8');
  fclose(file);
end
