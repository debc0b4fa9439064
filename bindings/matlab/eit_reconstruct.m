function result = eit_reconstruct(source, varargin)
%EIT_RECONSTRUCT Estimate the conductivity from a case's voltages.
%   RESULT = EIT_RECONSTRUCT(CASE) takes the path of a case file, a struct of its
%   tables, or an EIDORS model. An array may stand wherever a file may.
%
%   RESULT = EIT_RECONSTRUCT(CASE, NAME, VALUE, ...) also takes:
%     'table.key', VALUE   replaces a setting; [] takes it away
%     'save', FOLDER       writes the result's files and its report
%     'progress', true     prints the notes and the iterations
%     'plugins', FOLDER    adds a folder of plugins, or a cell of them
%
%   RESULT has nodes, cells, conductivity, voltages, summary, and each further array,
%   such as change or pixels. Bad input raises the error eit:input.
%
%   Example:
%     result = eit_reconstruct(fmdl, 'data.voltages', vi, 'data.reference', vh);
%     eit_plot(result);
%
%   See also EIT_SIMULATE, EIT_PLOT.
  result = run_case('reconstruct', source, varargin);
end
