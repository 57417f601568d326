package dev.fillet.bench;

import dev.fillet.Backend;
import dev.fillet.Fillet;
import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.models.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Solves on CHOLMOD and UMFPACK in turn. Argument: the number of solves. Prints JSON with the resident bytes halfway
 * and at the end.
 */
public final class ResidentMemory {
    private ResidentMemory() {}

    public static void main(String[] args) throws IOException {
        int half = Integer.parseInt(args[0]) / 2;
        long halfway = afterSolves(half);
        long end = afterSolves(half);
        System.out.println("{\"halfway\": " + halfway + ", \"end\": " + end + "}");
    }

    private static long residentBytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    private static long afterSolves(int count) throws IOException {
        List<Problem> problems =
                List.of(Models.obstacle(10).problem(), Models.drift(10).problem());
        List<String> backends = List.of("cholmod", "umfpack");
        Options options = Options.defaults().withMethod(Method.SM).withBackend(Backend.SUITESPARSE);
        for (int k = 0; k < count; k++) {
            Solution solution = Fillet.solve(problems.get(k % 2), options);
            if (!solution.isSolved() || !solution.backend().equals(backends.get(k % 2))) {
                throw new IllegalStateException(solution.status() + " on " + solution.backend());
            }
        }
        return residentBytes();
    }
}
