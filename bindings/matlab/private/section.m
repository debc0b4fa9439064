function [points, faces] = section(nodes, cells, level)
%SECTION The triangles in which a level plane cuts tetrahedra. Columns of nodes after x, y and z are interpolated too.
  % Electrodes may all lie on the top or the bottom, where the plane would only touch.
  [low, high] = deal(min(nodes(:, 3)), max(nodes(:, 3)));
  level = min(max(level, low + 1e-6 * (high - low)), high - 1e-6 * (high - low));
  [heights, order] = sort(reshape(nodes(cells, 3), size(cells)), 2);
  sorted = cells(sub2ind(size(cells), repmat((1:size(cells, 1)).', 1, 4), order));
  below = sum(heights < level, 2);

  % For a number of corners below the plane: the three edges that a triangle's corners lie on.
  cuts = {1, [1 2; 1 3; 1 4]; 2, [1 3; 1 4; 2 4]; 2, [1 3; 2 4; 2 3]; 3, [1 4; 2 4; 3 4]};
  points = zeros(0, size(nodes, 2));
  for k = 1:size(cuts, 1)
    [count, edges] = cuts{k, :};
    from = nodes(sorted(below == count, edges(:, 1)).', :);
    to = nodes(sorted(below == count, edges(:, 2)).', :);
    points = [points; from + (level - from(:, 3)) ./ (to(:, 3) - from(:, 3)) .* (to - from)]; %#ok<AGROW>
  end
  faces = reshape(1:size(points, 1), 3, []).';
end
