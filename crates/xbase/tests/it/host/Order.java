import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

public class Order implements AutoCloseable {
    public String note = "";
    private final List<String> items = new ArrayList<>(Arrays.asList("tea", "cup"));

    public BigDecimal getTotal() { return new BigDecimal("120.50"); }
    public List<String> getItems() { return items; }
    public State getState() { return State.OPEN; }
    public Runnable getTask() { return this::cancel; }
    public void cancel() { throw new AssertionError("cancelled"); }
    public void schedule(Job job) { job.run(); }
    @Override public void close() { cancel(); }

    public static int twice(int number) { return 2 * number; }

    public enum State { OPEN, PAID }

    public abstract static class Job {
        public abstract void run();
    }

    public interface Pricing {
        long price(Order order, int quantity);
    }
}
