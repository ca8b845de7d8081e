package xbase.embed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * Relaxes rules of the language. It is immutable: each method returns a copy with one more option.
 *
 * <p>None of them gets round the {@link Restrictions}.
 */
public final class Leniency {
    private static final Leniency NONE = new Leniency(Collections.<String>emptyList(), null);

    private final List<String> settings;
    private final Class<?> equalityOwner;

    private Leniency(List<String> settings, Class<?> equalityOwner) {
        this.settings = settings;
        this.equalityOwner = equalityOwner;
    }

    /** Returns a leniency that relaxes nothing yet. */
    public static Leniency none() {
        return NONE;
    }

    /** Lets closures and anonymous classes read and assign a {@code var} around them. */
    public Leniency captureVars() {
        return with("capture-vars", "");
    }

    /**
     * Lets a value go to a narrower type or another type of number. If it does not fit, the code throws a
     * {@code ClassCastException} or an {@code ArithmeticException}.
     */
    public Leniency checkedConversions() {
        return with("checked-conversions", "");
    }

    /** Has an ambiguous call take the first method in the order of the application's extensions and imports. */
    public Leniency firstExtensionWins() {
        return with("first-extension-wins", "");
    }

    /**
     * Has {@code ==}, {@code !=} and {@code switch} call a {@code public static boolean method(Object, Object)} that
     * the public class declares. Without one, each compilation fails with E0811.
     */
    public Leniency equality(Class<?> owner, String method) {
        return new Leniency(with("equality", owner.getName() + " " + Objects.requireNonNull(method)).settings, owner);
    }

    /** Switches off warnings by their codes, such as {@code W0201}. With any other text, each compilation fails. */
    public Leniency allowWarnings(String... codes) {
        Leniency longer = this;
        for (String code : codes) longer = longer.with("allow-warning", Objects.requireNonNull(code));
        return longer;
    }

    void addTo(Request request) {
        request.add(settings);
        if (equalityOwner != null) request.see(equalityOwner);
    }

    private Leniency with(String key, String value) {
        List<String> longer = new ArrayList<>(settings);
        Collections.addAll(longer, key, value);
        return new Leniency(longer, equalityOwner);
    }
}
