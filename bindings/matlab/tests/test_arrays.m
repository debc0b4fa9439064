% The manual's page, and the order of the axes of arrays that go in and come out.
eval(follow('matlab.md'));
[~, least] = min(result.conductivity);
assert(result.nodes(least, :), [0.06, 0.03], 0.015);
assert(isfile(fullfile('result', 'report.html')));

tank.mesh = struct('size', 0.15, 'edge_size', 0.25, 'growth', 0.7, 'image_size', 0.12);
tank.electrodes.contact = 0.01;
targets = 0.05 * ones(8, 8, 3);
targets(2:3, 5:6, 2) = 0.04;
targets(5:6, 2:3, 3) = 0.04;
stack = eit_simulate(tank, 'target.conductivity', targets);
assert(size(stack.voltages), [16, 16, 3]);

series = eit_reconstruct(tank, 'data.voltages', stack.voltages, 'data.reference_frames', 1, 'data.series', true, ...
                         'estimate.change', true, 'solver.plugin', 'one-step');
[~, least] = min(series.frames(:, 2:3));
assert(series.nodes(least, :), [0.035, 0.07; -0.07, -0.035], 0.025);

% With an offset in the phase alone, complex readings are the real ones over the admittivity.
admittivity = 0.05 + 2i * pi * 1e5 * 8.8541878128e-12 * 3000;
tank.target = struct('conductivity', 0.05, 'permittivity', 3000);
tank.data.frequency = 1e5;
complex_tank = eit_simulate(tank, 'output.potentials', true, 'output.pixels', 9);
assert(complex_tank.voltages(1, 9), stack.voltages(1, 9, 1) * 0.05 / admittivity, -0.02);
[~, source] = max(real(complex_tank.potentials(:, 5)));
assert(complex_tank.nodes(source, :), [0, 0.14], 0.015);
assert(size(complex_tank.current_density), [size(complex_tank.cells, 1), 3, 16]);
image = eit_reconstruct(tank, 'data.voltages', complex_tank.voltages, 'estimate.permittivity', true, 'target', []);
assert(median(image.permittivity), 3000, -0.03);

% A level cut through a cylinder is its disk, and a linear field stays linear on it.
tank.geometry.script = 'cylinder';
solid = eit_simulate(tank, 'target', [], 'electrodes.count', 4, 'mesh.size', 0.4, 'forward.order', 1);
drawn = eit_plot(solid, solid.nodes * [1; 0; 2]);
[points, faces] = deal(get(drawn, 'Vertices'), get(drawn, 'Faces'));
assert(sum(polyarea(reshape(points(faces', 1), 3, []), reshape(points(faces', 2), 3, []))), pi * 0.14 ^ 2, -0.03);
assert(get(drawn, 'FaceVertexCData'), points(:, 1) + 0.07, 1e-3);
