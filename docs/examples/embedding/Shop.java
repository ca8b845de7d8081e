import java.util.List;
import java.util.function.Predicate;
import xbase.embed.*;

public class Shop {
    public static void main(String[] arguments) {
        Xbase xbase = Xbase.builder().variable("limit", int.class, 100).parameters("prices").build();
        Predicate<List<Integer>> rule = xbase.compile(arguments[0], new TypeOf<Predicate<List<Integer>>>() {});
        System.out.println(rule.test(java.util.Arrays.asList(30, 120)));
    }
}
