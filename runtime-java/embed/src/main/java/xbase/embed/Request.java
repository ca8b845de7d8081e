package xbase.embed;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/** The settings of a compilation as keys and values, with the loaders that have the classes that they name. */
final class Request {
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
        copy.names = names;
        return copy;
    }

    Loaders loaders() {
        return loaders;
    }

    void add(String key, String value) {
        settings.add(key);
        settings.add(value);
    }

    void add(List<String> keysAndValues) {
        settings.addAll(keysAndValues);
    }

    void add(Restrictions restrictions) {
        add(restrictions.settings);
        hasAllowList |= restrictions.hasAllowList;
    }

    void add(Names onDemand) {
        add("names", "");
        names = onDemand;
    }

    /** Answers the compiler's question for the types of names. */
    Frame typesOf(Frame question) {
        Frame types = new Frame();
        for (int index = 1; index < question.size(); index++) {
            Type type = names.typeOf(question.text(index));
            types.add(type == null ? "" : spell(type));
        }
        return types;
    }

    void allowCompiledIfListing(String name) {
        if (hasAllowList) add("allow-compiled", name);
    }

    void allowIfListing(String name) {
        if (hasAllowList) add("allow", name);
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
}
