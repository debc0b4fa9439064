% The page for people from EIDORS, and a model whose resistance is known.
eval(follow('from-pyeit-and-eidors.md'));
assert(size(vh.voltages), [208, 1]);
assert(all(vh.voltages > 0));
[~, peak] = max(result.change);
assert(result.nodes(peak, :), [0.4, 0.3], 0.13);
assert(sort(unique(result.cells))', 1:size(result.nodes, 1));
drawn = findobj(gca(), 'Type', 'patch');
assert(get(drawn, 'FaceVertexCData'), result.change);

% A bar of 30 × 10 × 5 mm in two halves, with an electrode on each end, and 2 mA through it.
bar.nodes = [0, 0; 15, 0; 30, 0; 0, 10; 15, 10; 30, 10];
bar.elems = [1, 2, 5; 1, 4, 5; 2, 3, 6; 2, 6, 5];
bar.electrode = struct('nodes', {[1, 4], [3, 6]}, 'z_contact', {100, 300});
bar.stimulation = struct('stimulation', 'mA', 'stim_pattern', sparse([2; -2]), 'meas_pattern', sparse([1, -1; -1, 1]));
bar.solve = @sin;
halves = struct('type', 'image', 'fwd_model', bar, 'elem_data', [0.5; 0.5; 2; 2]);
title = 'Bär''s "bar" \n %s';
solved = eit_simulate(halves, 'geometry.scale', 1e-3, 'geometry.height', 0.005, 'output.title', title, 'save', 'Bär''s $bar');
ohms = (0.015 / 0.5 + 0.015 / 2) / (0.01 * 0.005) + (100 + 300) / 10;
assert(solved.voltages, 0.002 * ohms * [1; -1], -1e-9);
assert(solved.summary.title, title);
assert(csvread(fullfile('Bär''s $bar', 'voltages.csv')), solved.voltages, -1e-14);

% A list of readings may have a single row.
one = eit_simulate(halves, 'geometry.scale', 1e-3, 'geometry.height', 0.005, 'data.currents', [1, 2, 2, 1]);
assert(one.voltages, -ohms, -1e-9);

try
  eit_reconstruct(fmdl, 'data.voltages', ones(207, 1));
  failure = struct('identifier', 'none');
catch failure
end
assert(failure.identifier, 'eit:input');
assert(regexp(failure.message, '^data.voltages.* 207 × 1, but .* 208 readings'), 1);
fail("eit_simulate(halves, 'electrodes.contact', ones(2))", 'electrodes.contact: it takes no table');
