function handle = eit_plot(result, values)
%EIT_PLOT Draw a result and its electrodes in the current axes.
%   EIT_PLOT(RESULT) draws its main array: tidal, change or conductivity.
%   EIT_PLOT(RESULT, NAME) draws the array of that name.
%   EIT_PLOT(RESULT, VALUES) draws any values at the nodes, such as RESULT.frames(:, 7).
%
%   A solid is cut at the mean height of its electrodes, and seen from above.
%   HANDLE = EIT_PLOT(...) is the patch.
%
%   See also EIT_RECONSTRUCT, EIT_SIMULATE.
  if nargin < 2
    values = result.main;
  end
  name = '';
  if ischar(values) || isstring(values)
    name = char(values);
    if ~isfield(result, name)
      error('eit:input', 'The result has no array %s. It has: %s.', name, strjoin(fieldnames(result).', ', '));
    end
    values = result.(name);
  end
  if numel(values) ~= size(result.nodes, 1)
    error('eit:input', 'There are %d values for %d nodes.', numel(values), size(result.nodes, 1));
  end

  centres = [result.summary.electrodes.centre].';
  [points, faces, shown] = deal([result.nodes, values(:)], result.cells, 1:size(centres, 1));
  if size(result.nodes, 2) == 3
    level = mean(centres(:, 3));
    [points, faces] = section(points, result.cells, level);
    distances = abs(centres(:, 3) - level);
    shown = find(distances <= min(distances) + 0.05 * (max(result.nodes(:, 3)) - min(result.nodes(:, 3)))).';
  end

  newplot();
  drawn = patch('Vertices', points(:, 1:2), 'Faces', faces, 'FaceVertexCData', points(:, end), ...
                'FaceColor', 'interp', 'EdgeColor', 'none');
  for number = shown
    text(centres(number, 1), centres(number, 2), num2str(number), 'HorizontalAlignment', 'center', 'BackgroundColor', 'w');
  end
  axis('equal');
  xlabel('x (m)');
  ylabel('y (m)');
  ylabel(colorbar(), name, 'Interpreter', 'none');
  if nargout > 0
    handle = drawn;
  end
end
