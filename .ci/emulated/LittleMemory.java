import dev.fillet.Backend;
import dev.fillet.Fillet;
import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.models.Models;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes nearly all memory, under a limit from outside. OpenBLAS's own allocator would then hang or exit, but a solve
 * must throw, and must succeed once the memory is back.
 */
public final class LittleMemory {
    private static final int BLOCK = 50 << 20;

    private LittleMemory() {}

    public static void main(String[] arguments) throws InterruptedException {
        Problem problem = Models.obstacle(70).problem();
        Options options = Options.defaults().withMethod(Method.SM).withThreads(1);
        Fillet.solve(problem, options.withBackend(Backend.JAVA));
        Fillet.environment();
        List<ByteBuffer> blocks = new ArrayList<>();
        try {
            while (true) {
                blocks.add(ByteBuffer.allocateDirect(BLOCK));
            }
        } catch (OutOfMemoryError full) {
            // That leaves room for the JVM and the factors, but not for a work buffer as well.
            release(blocks, 2);
        }
        try {
            throw new AssertionError(Fillet.solve(problem, options.withBackend(Backend.SUITESPARSE)));
        } catch (IllegalStateException refusal) {
            System.out.print(refusal.getMessage() + "\n");
        }
        release(blocks, blocks.size());
        System.out.print("then "
                + Fillet.solve(problem, options.withBackend(Backend.SUITESPARSE))
                        .status() + "\n");
    }

    private static void release(List<ByteBuffer> blocks, int count) throws InterruptedException {
        blocks.subList(0, count).clear();
        System.gc();
        // Another thread frees them.
        Thread.sleep(2000);
    }
}
