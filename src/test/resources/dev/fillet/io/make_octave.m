% Writes the fixtures in octave/, named as in make_scipy.py. Run it from this folder.
A = [4 -1 0 0; 0.1 5 0 1/3; 0 0 0 0; -2.5e-300 0 7 1e300];
S = int16([2 1 0; 1 0 3; 0 3 100]);
M = sparse(A);
q = [1/3; -Inf; 0; 5e-324; Inf];
c = 1i;
P = struct('name', 'text', 'cells', {{1, [2 3]}}, 'A', S);
flags = sparse(logical([1 0; 1 1]));
identity = eye(2);
steps = 0:0.1:0.3;
nothing = sparse(2, 2);
roomy = spalloc(2, 2, 4);
roomy(2, 1) = 3;
save_header_format_string('# Created by Octave');
cd octave
for form = {'v6', 'v7', 'text'}
  save(['-' form{1}], ['several-' form{1} '.mat'], 'c', 'P', 'M', 'q', 'flags', 'identity', 'steps', 'nothing', 'roomy');
end
for form = {'v4', 'v7', 'text'}
  save(['-' form{1}], ['a-dense-' form{1} '.mat'], 'A');
  save(['-' form{1}], ['a-sparse-' form{1} '.mat'], 'M');
end
save -text -zip a-packed.mat M
save -ascii -double v-ascii.txt q
dlmwrite('a-dlmwrite.csv', A, 'precision', 17);
save -binary bad-binary.mat M
save -hdf5 bad-HDF5.mat c
