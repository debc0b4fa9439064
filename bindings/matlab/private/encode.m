function [json, arrays] = encode(value, key, arrays)
%ENCODE A setting as JSON. What stands for a file is added to arrays, in a row with its key.
%   jsonencode would round the numbers, and has no infinity.
  is_numbers = isnumeric(value) || islogical(value);
  if ischar(value) || (isstring(value) && isscalar(value))
    json = jsonencode(char(value));
  elseif isempty(value)
    json = 'null';
  elseif is_file(value, key, is_numbers)
    json = sprintf('{"$attached":%d}', size(arrays, 1));
    arrays(end + 1, :) = {key, value};
  elseif is_numbers && ~isvector(value)
    error('eit:input', '%s: it takes no table, and this array has the size %s.', key, mat2str(size(value)));
  elseif iscell(value) || ~isscalar(value)
    [json, arrays] = encode_list(value, key, arrays);
  elseif isstruct(value)
    [json, arrays] = encode_table(value, key, arrays);
  elseif is_numbers
    json = encode_number(full(value), key);
  else
    error('eit:input', '%s: a %s cannot be a setting.', key, class(value));
  end
end

function answer = is_file(value, key, is_numbers)
  if ~is_numbers
    answer = any(strcmp(key, {'data.voltages', 'data.imaginary', 'data.reference', 'data.reference_imaginary'})) ...
             || (isstruct(value) && any(strcmp(key, {'geometry.mesh', 'data.currents'})));
  elseif strncmp(key, 'geometry.', 9)
    % A script's constant may be a list or a table, whatever its name.
    answer = ~isvector(value) || (strcmp(key, 'geometry.points') && ~isreal(value));
  else
    tables = ['^(data\.(voltages|imaginary|reference|reference_imaginary|currents|measure)|electrodes\.positions', ...
              '|estimate\.tape|target\.(conductivity|inclusions.*\.points))$'];
    answer = ~isscalar(value) && ~isempty(regexp(key, tables, 'once'));
  end
end

function [json, arrays] = encode_list(list, key, arrays)
  if ~iscell(list)
    list = num2cell(list);
  end
  for k = 1:numel(list)
    [list{k}, arrays] = encode(list{k}, sprintf('%s(%d)', key, k), arrays);
  end
  json = ['[', strjoin(list(:).', ','), ']'];
end

function [json, arrays] = encode_table(table, key, arrays)
  if ~isempty(key)
    key = [key, '.'];
  end
  [names, entries] = deal(fieldnames(table).', struct2cell(table).');
  % An image may have a value for each of many thousand elements.
  if numel(names) > 100 && all(cellfun('isclass', entries, 'double') & cellfun('prodofsize', entries) == 1) ...
      && isreal([entries{:}]) && all(isfinite([entries{:}]))
    pairs = [cellfun(@jsonencode, names, 'UniformOutput', false); entries];
    json = ['{', sprintf('%s:%.17g,', pairs{:})];
    json(end) = '}';
    return
  end
  for k = 1:numel(names)
    [json, arrays] = encode(entries{k}, [key, names{k}], arrays);
    entries{k} = [jsonencode(names{k}), ':', json];
  end
  json = ['{', strjoin(entries, ','), '}'];
end

function json = encode_number(value, key)
  if ~isreal(value)
    error('eit:input', '%s: it cannot be complex. Give a permittivity or a phase under its own key.', key);
  elseif isnan(value)
    error('eit:input', '%s: it is NaN, and a number is needed.', key);
  elseif islogical(value)
    json = mat2str(value);
  elseif isfinite(value)
    json = sprintf('%.17g', double(value));
  else
    json = ['"', lower(num2str(value)), '"'];
  end
end
