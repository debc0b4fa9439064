function code = follow(page)
%FOLLOW The code of a manual page.
  text = fileread(fullfile(fileparts(mfilename('fullpath')), '..', '..', '..', 'docs', page));
  blocks = regexp(text, '```matlab\n(.*?)```', 'tokens');
  code = strjoin(cellfun(@(block) block{1}, blocks, 'UniformOutput', false), newline());
end
