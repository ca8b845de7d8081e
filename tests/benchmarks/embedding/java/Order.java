import java.util.List;

public final class Order {
    private final int total;
    private final String country;
    private final List<String> items;
    private final boolean member;

    Order(int total, String country, List<String> items, boolean member) {
        this.total = total;
        this.country = country;
        this.items = items;
        this.member = member;
    }

    public int getTotal() { return total; }
    public String getCountry() { return country; }
    public List<String> getItems() { return items; }
    public boolean isMember() { return member; }
}
