package dev.fillet.internal.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WarmingTwinTest {
    private final CompletableFuture<Thread> warmer = new CompletableFuture<>();
    private final AtomicInteger rounds = new AtomicInteger();

    /** The vector twin is the slower one for so many rounds. A failure ends the warm-up after 300. */
    private WarmingTwin<String> slowFor(int slowRounds) {
        return new WarmingTwin<>("scalar", () -> "vector", name -> {
            warmer.complete(Thread.currentThread());
            boolean isVector = name.equals("vector");
            if (isVector && rounds.incrementAndGet() == 300) {
                throw new OutOfMemoryError();
            }
            if (isVector == (rounds.get() <= slowRounds)) {
                LockSupport.parkNanos(500_000);
            }
        });
    }

    @Test
    void changesOnceTheWorkIsLongAndTheTwinWins() throws Exception {
        WarmingTwin<String> twin = slowFor(30);
        assertEquals("scalar", twin.forPass(1_000_000));
        Thread.sleep(50);
        assertEquals(0, rounds.get());
        twin.forPass(Integer.MAX_VALUE);
        warmer.get().join();
        assertEquals("vector", twin.forPass(0));
        assertTrue(rounds.get() > 30);
    }

    @Test
    void staysScalarWhileTheTwinLosesAndAfterAFailure() throws Exception {
        WarmingTwin<String> twin = slowFor(Integer.MAX_VALUE);
        twin.forPass(Integer.MAX_VALUE);
        warmer.get().join();
        assertEquals(300, rounds.get());
        assertEquals("scalar", twin.forPass(0));
    }
}
