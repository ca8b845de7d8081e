/** A class for scripts to extend. */
public class Account {
    protected int balance = 10;

    public Account() {}
    public Account(int balance) { this.balance = balance; }

    public int getBalance() { return balance; }
    public void run() { throw new AssertionError("run"); }
    public int fee(int amount) { return amount / 10; }
    protected int limit() { return 100; }

    public static void reset() { throw new AssertionError("reset"); }
}
