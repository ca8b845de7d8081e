package xbase.embed;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The settings of a compilation as keys and values, with the loaders that have the classes that they name. */
final class Request {
    /** The compiler takes no more. */
    private static final int MOST_LISTED = 200;

    /** Those of the settings that restrict. */
    final List<String> restrictions = new ArrayList<>();
    /** The answers of {@link #typesOf}. */
    final Map<String, String> askedNames = new HashMap<>();

    private final List<String> settings = new ArrayList<>();
    private Loaders loaders;
    private boolean hasAllowList;
    private Names names;

    Request(Loaders loaders) {
        this.loaders = loaders;
    }

    Request copy() {
        Request copy = new Request(loaders);
        copy.add(settings);
        copy.restrictions.addAll(restrictions);
        copy.names = names;
        return copy;
    }

    Loaders loaders() {
        return loaders;
    }

    List<String> settings() {
        return settings;
    }

    /** Returns the type of each. */
    Map<String, String> variables() {
        Map<String, String> types = new HashMap<>();
        for (int index = 0; index < settings.size(); index += 2) {
            if (!settings.get(index).equals("variable")) continue;
            String[] nameAndType = settings.get(index + 1).split(" ", 2);
            types.put(nameAndType[0], nameAndType[1]);
        }
        return types;
    }

    void add(String key, String value) {
        settings.add(key);
        settings.add(value);
    }

    void add(List<String> keysAndValues) {
        settings.addAll(keysAndValues);
    }

    void add(Restrictions chosen) {
        restrict(chosen.settings);
        hasAllowList |= chosen.hasAllowList;
    }

    void add(Names onDemand) {
        add("names", "");
        names = onDemand;
    }

    /** Answers the compiler's question for the types of names. */
    Frame typesOf(Frame question) {
        Frame types = new Frame();
        for (int index = 1; index < question.size(); index++) {
            String type = typeOf(question.text(index));
            askedNames.put(question.text(index), type);
            types.add(type);
        }
        return types;
    }

    /** It is empty if the application has no such name. */
    String typeOf(String name) {
        Type type = names == null ? null : names.typeOf(name);
        return type == null ? "" : spell(type);
    }

    /** Answers the compiler's question for some names that start so. */
    Frame namesStartingWith(String prefix) {
        Frame listed = new Frame();
        for (String name : names.startingWith(prefix)) {
            if (Types.isName(name) && listed.add(name).size() == MOST_LISTED) break;
        }
        return listed;
    }

    void allowCompiledIfListing(String name) {
        if (hasAllowList) restrict(Arrays.asList("allow-compiled", name));
    }

    void allowIfListing(String name) {
        if (hasAllowList) restrict(Arrays.asList("allow", name));
    }

    /** Makes sure that the compiler and the compiled code can find the class. */
    void see(Class<?> type) {
        loaders = loaders.with(type);
    }

    /** Returns the type as Xbase writes it, and sees its classes. */
    String spell(Type type) {
        List<Class<?>> mentioned = new ArrayList<>();
        String spelling = Types.spell(type, mentioned);
        for (Class<?> mention : mentioned) see(mention);
        return spelling;
    }

    Frame toFrame(String name, String source) {
        Frame frame = new Frame().add(loaders.identity()).add(name).add(source);
        for (String setting : settings) frame.add(setting);
        return frame;
    }

    private void restrict(List<String> keysAndValues) {
        add(keysAndValues);
        restrictions.addAll(keysAndValues);
    }
}
