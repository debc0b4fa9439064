function result = read_reply(path)
%READ_REPLY A line of JSON, and then the numbers of each array that it lists, with the last index running fastest.
  file = fopen(path, 'r');
  closer = onCleanup(@() fclose(file));
  % The line is plain ASCII, whatever its texts hold.
  reply = jsondecode(fgetl(file));
  if isfield(reply, 'error')
    kinds = {'eit:failed', 'eit:input'};
    error(kinds{1 + (reply.code == 2)}, '%s', reply.error);
  end

  result = struct();
  for array = reply.arrays(:).'
    result.(array.name) = read_array(file, array);
  end
  result.cells = result.cells + 1;
  result.main = reply.main;
  result.summary = reply.summary;
  for k = 1:numel(reply.warnings)
    warning('eit:doubt', '%s', reply.warnings{k});
  end
end

function values = read_array(file, array)
  shape = array.shape(:).';
  values = fread(file, (1 + array.complex) * prod(shape), 'double');
  if array.complex
    values = complex(values(1:2:end), values(2:2:end));
  end
  if numel(shape) > 1
    % MATLAB counts the frames, samples or slices of a stack with the last index.
    values = permute(reshape(values, fliplr(shape)), circshift(numel(shape):-1:1, [0, -array.stack]));
  end
end
