package dev.fillet.friction;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fillet.Fillet;
import dev.fillet.Friction;
import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.models.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** For a long run, set {@code -Dfillet.cases} to the number of walls and piles. It also takes in the largest files. */
class RigidStacksTest {
    private static final Path FOLDER = Path.of("../shared/data/friction");
    private static final int CASES = Integer.getInteger("fillet.cases", 0);

    @Test
    void generatedWallsAndPilesAreSolved() {
        int count = Math.max(CASES, 5);
        List<Integer> failures = new ArrayList<>();
        for (int seed = 0; seed < count; seed++) {
            PublicContacts stack = Stacks.of(seed);
            Solution solution = Fillet.solve(stack.problem);
            if (solution.isSolved()) {
                assertTrue(stack.error(solution.z()) <= 1e-8, "wrongly solved: seed " + seed);
            } else {
                failures.add(seed);
            }
        }
        assertTrue(failures.size() <= count / 50, failures::toString);
    }

    @Test
    void thePublicFilesReachBothErrors() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER));
        for (Path file : PublicContacts.filesIn(FOLDER)) {
            if (CASES > 0 || Files.size(file) < 60_000) {
                PublicContacts contacts = PublicContacts.read(file);
                Solution solution = Fillet.solve(contacts.problem);
                assertTrue(solution.isSolved() && contacts.error(solution.z()) <= 1e-8, file::toString);
                assertTrue(Fillet.check(contacts.problem, solution.z()).isSolved(), file::toString);
            }
        }
    }

    /** Newton steps alone solve neither of these. */
    @Test
    void theLaterStagesEarnTheirPlace() {
        Solution wall = Coulomb.solved(Models.brickWall(8, 0.5).problem());
        assertTrue(wall.route().contains("interior-point") && wall.iterations() <= 45, wall::toString);
        assertTrue(Coulomb.solved(Stacks.of(36).problem).route().contains("splitting"));
    }

    @Test
    void boxesAndThePapersMethodsSolveAWallToo() {
        Problem wall = Models.brickWall(4, 0.5).problem();
        Coulomb.solved(
                wall.withFriction(Friction.box(wall.friction().orElseThrow().normal(), 0.5)));
        for (Method method : List.of(Method.SMN, Method.MSMN, Method.SM)) {
            Coulomb.solved(wall, Options.defaults().withMethod(method));
        }
    }
}
