package xbase.embed;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Narrows the language. It is immutable: each method returns a copy with one more rule.
 *
 * <p>The first {@code allow} or {@code deny} starts an allow-list. From then on a source may name only listed types,
 * implement only those with closures, and use only listed members. Members go by their names in Java, such as
 * {@code getTotal}, and constructors by {@code new}. The manual says what all this does not guard against.
 */
public final class Restrictions {
    private static final Restrictions NONE = new Restrictions(Collections.<String>emptyList(), false);

    final List<String> settings;
    final boolean hasAllowList;

    private Restrictions(List<String> settings, boolean hasAllowList) {
        this.settings = settings;
        this.hasAllowList = hasAllowList;
    }

    /** Returns restrictions that restrict nothing yet. */
    public static Restrictions none() {
        return NONE;
    }

    /** Allows strings, numbers, ranges, pairs, the reading of collections, and the library on those. */
    public Restrictions allowBasics() {
        return with("allow-basics", "", true);
    }

    /** Allows classes with their public members, also the inherited ones, apart from those of {@code Object}. */
    public Restrictions allow(Class<?>... classes) {
        Restrictions longer = this;
        for (Class<?> type : classes) longer = longer.with("allow", type.getName(), true);
        return longer;
    }

    /** Allows the classes of one package, such as {@code java.time}. */
    public Restrictions allowPackage(String name) {
        return with("allow", name + ".*", true);
    }

    /** Allows a class with these members alone. They may be protected. */
    public Restrictions allowMembers(Class<?> type, String... names) {
        return with("allow-members", members(type, names), true);
    }

    /** Takes members from a class and its subclasses, whatever allows them. */
    public Restrictions denyMembers(Class<?> type, String... names) {
        return with("deny-members", members(type, names), true);
    }

    /** Refuses a source that has one of the constructs. */
    public Restrictions forbid(Construct... constructs) {
        Restrictions longer = this;
        for (Construct construct : constructs) longer = longer.with("forbid", construct.name(), false);
        return longer;
    }

    /**
     * Limits each call into compiled code. A step is a round of a loop, or a call of any function, method,
     * constructor or closure. A call that takes more throws {@link xbase.runtime.BudgetExceeded}.
     */
    public Restrictions budget(long steps) {
        if (steps < 1) throw new IllegalArgumentException("A budget has at least one step");
        return with("budget", Long.toString(steps), false);
    }

    /** Holds a source to the rules of {@code def pure}. Its variables and parameters count as its arguments. */
    public Restrictions pure() {
        return with("pure", "", false);
    }

    /** Holds a source to the rules of {@code def readonly}, which may also call getters, and read fields and names. */
    public Restrictions readonly() {
        return with("readonly", "", false);
    }

    private Restrictions with(String key, String value, boolean isListing) {
        List<String> longer = new ArrayList<>(settings);
        Collections.addAll(longer, key, value);
        return new Restrictions(longer, hasAllowList || isListing);
    }

    /** A misspelt name would silently deny nothing. */
    private static String members(Class<?> type, String... names) {
        List<String> known = new ArrayList<>(Collections.singleton("new"));
        for (Method method : type.getMethods()) known.add(method.getName());
        for (Field field : type.getFields()) known.add(field.getName());
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            if (known.containsAll(Arrays.asList(names))) break;
            List<Member> declared = new ArrayList<>(Arrays.asList(owner.getDeclaredMethods()));
            Collections.addAll(declared, owner.getDeclaredFields());
            for (Member member : declared) {
                if (Modifier.isProtected(member.getModifiers())) known.add(member.getName());
            }
        }
        StringBuilder text = new StringBuilder(type.getName());
        for (String name : names) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(type + " has no public or protected member " + name);
            }
            text.append(' ').append(name);
        }
        return text.toString();
    }
}
