package dev.fillet.internal.formats.fclib;

import dev.fillet.internal.files.Causes;
import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.matlab.HdfNumbers;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A problem in the HDF5 format of Acary, Brémond, Koziara and Pérignon, FCLIB: a collection of discrete 3D frictional
 * contact problems, INRIA RT-0444, 2014, as one system w = Mz + q. Its rows are the velocities v of a global problem, then
 * the forces r, contact by contact, then the multipliers λ of any joints.
 */
@SuppressWarnings("ArrayRecordComponent")
public record FclibFile(Csr matrix, double[] q, int velocities, int dimension, double[] mu) {
    /** The message of a failure begins with the path. */
    public static FclibFile read(Path file) throws IOException {
        try {
            return HdfNumbers.withFile(file, (root, numbers) -> new Reader(numbers).read(root));
        } catch (BadFile e) {
            throw new IOException(e.describe(file).replace("this .mat file", "this file"), e);
        } catch (IOException e) {
            throw new IOException(new BadFile(Causes.of(e)).describe(file), e);
        } catch (NoClassDefFoundError e) {
            throw new IOException(new BadFile("its format " + Causes.of(e)).describe(file), e);
        }
    }

    /** Returns each row's normal row, or −1. */
    public int[] normal() {
        int[] normal = new int[q.length];
        Arrays.fill(normal, -1);
        for (int k = 0; k < dimension * mu.length; k++) {
            normal[velocities + k] = k % dimension == 0 ? -1 : velocities + k - k % dimension;
        }
        return normal;
    }

    /** Returns 0 for the forces, and −∞ for the equations. */
    public double[] lower() {
        double[] lower = Vectors.filled(q.length, Double.NEGATIVE_INFINITY);
        Arrays.fill(lower, velocities, velocities + dimension * mu.length, 0);
        return lower;
    }

    private interface EntrySink {
        void add(int row, int column, double value);
    }

    private static final class Reader {
        private final HdfNumbers numbers;
        private final Triplets entries = new Triplets(0);

        Reader(HdfNumbers numbers) {
            this.numbers = numbers;
        }

        FclibFile read(Group root) throws BadFile {
            boolean isLocal = root.getChild("fclib_local") != null;
            if (!isLocal && root.getChild("fclib_global") == null) {
                throw new BadFile(
                        root.getChild("fclib_global_rolling") == null
                                ? "it has neither of FCLIB's groups, fclib_local and fclib_global"
                                : "it is a problem with rolling friction, which is not supported");
            }
            Group problem = group(root, isLocal ? "fclib_local" : "fclib_global");
            int dimension = integer(problem, "spacedim");
            if (dimension != 2 && dimension != 3) {
                throw new BadFile("its spacedim is " + dimension + " but must be 2 or 3");
            }
            double[] mu = values(group(problem, "vectors"), "mu");
            double[] q = isLocal ? local(problem, dimension * mu.length) : global(problem, dimension * mu.length);
            int velocities = isLocal ? 0 : integer(group(problem, "M"), "m");
            return new FclibFile(entries.toCsr(q.length, q.length), q, velocities, dimension, mu);
        }

        /** u = Wr + Vλ + q and Vᵀr + Rλ + s = 0. */
        private double[] local(Group problem, int forces) throws BadFile {
            Group vectors = group(problem, "vectors");
            double[] q = vector(vectors, "q", forces);
            matrix(problem, "W", forces, forces, entries::add);
            if (problem.getChild("V") == null) {
                return q;
            }
            double[] s = values(vectors, "s");
            matrix(problem, "V", forces, s.length, (i, j, value) -> {
                entries.add(i, forces + j, value);
                entries.add(forces + j, i, value);
            });
            matrix(problem, "R", s.length, s.length, (i, j, value) -> entries.add(forces + i, forces + j, value));
            return join(q, s);
        }

        /** Mv = Hr + Gλ + f, u = Hᵀv + w and Gᵀv + b = 0. */
        private double[] global(Group problem, int forces) throws BadFile {
            Group vectors = group(problem, "vectors");
            double[] f = values(vectors, "f");
            double[] q = join(Arrays.stream(f).map(load -> -load).toArray(), vector(vectors, "w", forces));
            matrix(problem, "M", f.length, f.length, entries::add);
            matrix(problem, "H", f.length, forces, constraint(f.length));
            if (problem.getChild("G") == null) {
                return q;
            }
            double[] b = values(vectors, "b");
            matrix(problem, "G", f.length, b.length, constraint(q.length));
            return join(q, b);
        }

        private EntrySink constraint(int firstRow) {
            return (i, j, value) -> {
                entries.add(i, firstRow + j, -value);
                entries.add(firstRow + j, i, value);
            };
        }

        private static double[] join(double[] first, double[] second) {
            double[] both = Arrays.copyOf(first, first.length + second.length);
            System.arraycopy(second, 0, both, first.length, second.length);
            return both;
        }

        /** nz is −1 for compressed columns, −2 for compressed rows, and else counts triplets, whose columns are in p. */
        private void matrix(Group parent, String name, int rows, int columns, EntrySink sink) throws BadFile {
            Group matrix = group(parent, name);
            if (integer(matrix, "m") != rows || integer(matrix, "n") != columns) {
                throw new BadFile(name + " is " + integer(matrix, "m") + " x " + integer(matrix, "n") + " but must be "
                        + rows + " x " + columns);
            }
            int form = integer(matrix, "nz");
            double[] x = values(matrix, "x");
            double[] minor = values(matrix, "i");
            double[] major = values(matrix, "p");
            if (form == -1 || form == -2) {
                major = expand(name, major, form == -1 ? columns : rows, x.length);
            }
            int count = form < 0 ? major.length : form;
            if (form < -2 || count > Math.min(x.length, Math.min(minor.length, major.length))) {
                throw new BadFile(name + " has nz = " + form + ", which does not fit its arrays");
            }
            for (int k = 0; k < count; k++) {
                int i = index(name, form == -2 ? major[k] : minor[k], rows);
                int j = index(name, form == -2 ? minor[k] : major[k], columns);
                sink.add(i, j, x[k]);
            }
        }

        /** Turns the starts of compressed lines into the line of each entry. */
        private static double[] expand(String name, double[] starts, int lines, int stored) throws BadFile {
            if (starts.length <= lines
                    || starts[0] != 0
                    || starts[lines] > stored
                    || !IntStream.range(0, lines).allMatch(k -> starts[k] <= starts[k + 1])) {
                throw new BadFile("the pointers p of " + name + " do not rise from 0 to its number of entries");
            }
            double[] line = new double[(int) starts[lines]];
            for (int k = 0; k < lines; k++) {
                Arrays.fill(line, (int) starts[k], (int) starts[k + 1], k);
            }
            return line;
        }

        private static int index(String name, double index, int size) throws BadFile {
            if (!(index >= 0 && index < size)) {
                throw new BadFile(name + " has the index " + (long) index + ", outside 0 to " + (size - 1));
            }
            return (int) index;
        }

        private double[] vector(Group parent, String name, int length) throws BadFile {
            double[] values = values(parent, name);
            if (values.length != length) {
                throw new BadFile(name + " has " + BadFile.count(values.length, "value") + " but needs " + length);
            }
            return values;
        }

        private int integer(Group parent, String name) throws BadFile {
            return (int) vector(parent, name, 1)[0];
        }

        private double[] values(Group parent, String name) throws BadFile {
            return numbers.read(child(parent, name, Dataset.class));
        }

        private static Group group(Group parent, String name) throws BadFile {
            return child(parent, name, Group.class);
        }

        /** A link is not followed, as it may lead to any file. */
        private static <T extends Node> T child(Group parent, String name, Class<T> kind) throws BadFile {
            Node child = parent.getChild(name);
            if (!kind.isInstance(child) || child.isLink()) {
                throw new BadFile("it lacks " + parent.getPath() + name);
            }
            return kind.cast(child);
        }
    }
}
