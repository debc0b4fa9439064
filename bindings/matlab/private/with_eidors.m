function tables = with_eidors(tables, call, has_file)
%WITH_EIDORS Lets an EIDORS model in geometry.mesh give what the case leaves out: the protocol, the contacts and the target.
  whole = given(tables, 'geometry', 'mesh');
  model = whole;
  if isstruct(whole) && isfield(whole, 'fwd_model')
    model = whole.fwd_model;
  end
  if isstruct(model)
    if isfield(whole, 'fwd_model') && strcmp(call, 'simulate') && ~isequal(given(whole, 'type'), 'inv_model')
      [model, tables] = with_image(model, tables, whole);
    end
    % The rest may hold functions and large matrices.
    tables.geometry.mesh = only(model, {'nodes', 'elems', 'electrode', 'mat_idx', 'mat_names'});
  end
  % What a case file gives or leaves out is not known here.
  if isstruct(model) && ~has_file
    if isempty(given(tables, 'data', 'currents')) && ~isempty(given(model, 'stimulation'))
      tables.data.currents = only(model, {'stimulation', 'meas_select'});
    end
    if isempty(given(tables, 'electrodes', 'contact'))
      tables = with_contacts(tables, model);
    end
  end
  currents = given(tables, 'data', 'currents');
  if isfield(currents, 'stim_pattern')
    tables.data.currents = only(model, {'meas_select'});
    tables.data.currents.stimulation = currents;
  end
end

function [model, tables] = with_image(model, tables, image)
% Each distinct value of the image becomes a region.
  values = given(image, 'elem_data');
  if isscalar(values)
    values = repmat(values, size(model.elems, 1), 1);
  end
  parameters = given(image, 'current_params');
  if numel(values) ~= size(model.elems, 1) || ~isreal(values) || ~(isempty(parameters) || strcmp(parameters, 'conductivity'))
    error('eit:input', 'The image needs elem_data with one real conductivity for each of its %d elements.', size(model.elems, 1));
  end
  if ~isempty(given(tables, 'target', 'conductivity')) || ~isempty(given(tables, 'target', 'regions'))
    error('eit:input', 'The image gives the conductivity of every element. To give it in target, pass its fwd_model.');
  end
  [distinct, ~, region] = unique(double(values(:)));
  model.mat_idx = accumarray(region, (1:numel(values)).', [], @(cells) {cells});
  model.mat_names = arrayfun(@(k) sprintf('value_%d', k), 1:numel(distinct), 'UniformOutput', false);
  tables.target.regions = cell2struct(num2cell(distinct), model.mat_names, 1);
  tables.target.conductivity = median(double(values(values > 0 & isfinite(values))));
end

function tables = with_contacts(tables, model)
% z_contact is a resistance times an electrode's measure, in the model's own unit of length. A point has no measure.
  electrodes = given(model, 'electrode');
  placed = cellfun(@(key) ~isempty(given(tables, 'electrodes', key)), {'count', 'distances', 'positions', 'groups'});
  if any(placed) || ~isfield(electrodes, 'z_contact') || numel([electrodes.z_contact]) ~= numel(electrodes)
    return
  end
  [scale, height] = deal([given(tables, 'geometry', 'scale'), 1], [given(tables, 'geometry', 'height'), 1]);
  area = scale(1) ^ 2;
  if size(model.elems, 2) == 3
    area = scale(1) * height(1);
  end
  is_point = arrayfun(@(electrode) isscalar(given(electrode, 'nodes')), electrodes(:).');
  contacts = [electrodes.z_contact] .* (is_point + ~is_point * area);
  if ~isreal(contacts) || ~all(contacts > 0)
    error('eit:input', 'The model''s z_contact must be real and above 0. Give electrodes.contact in its place.');
  end
  tables.electrodes.contact = contacts;
  tables.geometry.mesh.electrode = rmfield(electrodes, 'z_contact');
end

function kept = only(whole, names)
  kept = struct();
  for name = names(cellfun(@(name) isfield(whole, name), names))
    kept.(name{1}) = whole.(name{1});
  end
end

function value = given(value, varargin)
% A field of a field, or [] if there is none.
  for name = varargin
    if ~isscalar(value) || ~isfield(value, name{1})
      value = [];
      return
    end
    value = value.(name{1});
  end
end
