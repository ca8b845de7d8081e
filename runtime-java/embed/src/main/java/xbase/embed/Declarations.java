package xbase.embed;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an engine's scripts have imported and declared, the latest of each name. It is immutable. */
final class Declarations {
    private final Map<String, String> imports = new LinkedHashMap<>();
    /** The class of the script that declared each name. */
    private final Map<String, Class<?>> homes = new LinkedHashMap<>();
    private volatile List<Method> functions;

    Declarations with(Compiled script) {
        if (script.exports().isEmpty()) return this;
        Declarations more = copy();
        for (Compiled.Export export : script.exports()) {
            more.imports.put(export.key, export.text);
            more.homes.remove(export.key);
            if (export.isDeclared) more.homes.put(export.key, script.load());
        }
        return more;
    }

    /** Gives each name of the script the meaning that it had before, unless another script has taken it since. */
    Declarations without(Compiled script, Declarations before) {
        if (script.exports().isEmpty()) return this;
        Declarations fewer = copy();
        for (Compiled.Export export : script.exports()) {
            if (export.text.equals(imports.get(export.key))) {
                fewer.imports.compute(export.key, (key, taken) -> before.imports.get(key));
                fewer.homes.compute(export.key, (key, taken) -> before.homes.get(key));
            }
        }
        return fewer;
    }

    /** The imports through which a script sees these declarations. Its own hide those of their names. */
    Map<String, String> visibleTo(Compiled script) {
        if (script.exports().isEmpty()) return imports;
        Map<String, String> visible = new LinkedHashMap<>(imports);
        for (Compiled.Export export : script.exports()) visible.remove(export.key);
        return visible;
    }

    Request request(Loaders loaders, Restrictions restrictions) {
        Loaders all = loaders;
        for (Class<?> home : homes.values()) all = all.with(home.getClassLoader());
        Request request = new Request(all);
        for (String text : imports.values()) request.add("import", text);
        request.add(restrictions);
        for (Class<?> home : homes.values()) request.allowCompiledIfListing(Types.packageOf(home) + ".*");
        return request;
    }

    List<Method> functions() {
        if (functions == null) functions = findFunctions();
        return functions;
    }

    private Declarations copy() {
        Declarations copy = new Declarations();
        copy.imports.putAll(imports);
        copy.homes.putAll(homes);
        return copy;
    }

    private List<Method> findFunctions() {
        List<Method> found = new ArrayList<>();
        for (Map.Entry<String, Class<?>> home : homes.entrySet()) {
            for (Method method : home.getValue().getMethods()) {
                boolean isFunction = Modifier.isStatic(method.getModifiers()) && !method.isSynthetic();
                if (isFunction && method.getName().equals(home.getKey())) found.add(method);
            }
        }
        return found;
    }
}
