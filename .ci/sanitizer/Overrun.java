import dev.fillet.internal.kernels.KernelLibrary;
import dev.fillet.internal.matrix.RowKernels;

/** Makes a kernel read one element past an array, by a column index that no checked matrix has. */
public final class Overrun {
    private Overrun() {}

    public static void main(String[] arguments) {
        double[] x = {1};
        RowKernels.of(KernelLibrary.isLoaded())
                .multiplyAdd(new int[] {0, 1}, new int[] {1}, x, 1, x, x, new double[1], null, 0, 1);
    }
}
