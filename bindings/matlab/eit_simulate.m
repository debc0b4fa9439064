function result = eit_simulate(source, varargin)
%EIT_SIMULATE Compute the voltages of a case's target.
%   RESULT = EIT_SIMULATE(CASE, NAME, VALUE, ...) takes what EIT_RECONSTRUCT does.
%   CASE may also be an EIDORS image, whose elem_data are then the target.
%
%   RESULT.voltages has a row for each current pattern. For an EIDORS stimulation
%   it is a column in that order, as the field meas of EIDORS' data is.
%
%   Example:
%     result = eit_simulate('tank.toml', 'target.conductivity', 0.05);
%
%   See also EIT_RECONSTRUCT, EIT_PLOT.
  result = run_case('simulate', source, varargin);
end
