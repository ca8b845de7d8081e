package xbase.runtime;

/** An embedded expression has taken more steps than its host allows. */
public final class BudgetExceeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BudgetExceeded(long limit) {
        super("the budget of " + limit + " steps is spent");
    }
}
