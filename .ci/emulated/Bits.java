import dev.fillet.Fillet;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.io.MatrixFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Solves exported problems by multigrid on the C kernels, and prints a digest of each answer's bits. */
public final class Bits {
    private Bits() {}

    public static void main(String[] folders) throws IOException, NoSuchAlgorithmException {
        if (!Fillet.environment().toString().contains("C with")) {
            throw new AssertionError(Fillet.environment());
        }
        for (String folder : folders) {
            Solution solution = Fillet.solve(read(folder));
            if (!solution.isSolved() || !solution.route().matches(".*(multigrid|aggregation).*")) {
                throw new AssertionError(folder + ": " + solution.status() + " by " + solution.route());
            }
            ByteBuffer bits = ByteBuffer.allocate(Double.BYTES * solution.z().length);
            bits.asDoubleBuffer().put(solution.z());
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(bits.array());
            System.out.print(HexFormat.of().formatHex(digest, 0, 12) + " " + folder + "\n");
        }
    }

    private static Problem read(String folder) throws IOException {
        Problem problem = Problem.of(
                MatrixFiles.readMatrix(Path.of(folder, "M.mtx")), MatrixFiles.readVector(Path.of(folder, "q.mtx")));
        Path lower = Path.of(folder, "lower.mtx");
        Path upper = Path.of(folder, "upper.mtx");
        problem = Files.exists(lower) ? problem.withLower(MatrixFiles.readVector(lower)) : problem;
        return Files.exists(upper) ? problem.withUpper(MatrixFiles.readVector(upper)) : problem;
    }
}
