public interface Rule {
    boolean applies(Order order);
}
