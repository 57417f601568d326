import dev.fillet.Fillet;
import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.Solution;
import dev.fillet.models.Models;

/** Solves the paper's Example 4.3 with 42,025 rows, and prints the status and the back end. */
public final class Consumer {
    private Consumer() {}

    public static void main(String[] arguments) {
        Solution solution =
                Fillet.solve(Models.paper(3, 205).problem(), Options.defaults().withMethod(Method.SM));
        System.out.println(solution.status().name() + " " + solution.backend());
    }
}
