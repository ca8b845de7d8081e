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

    Declarations with(Compiled script) {
        if (script.exports().isEmpty()) return this;
        Declarations more = new Declarations();
        more.imports.putAll(imports);
        more.homes.putAll(homes);
        for (Compiled.Export export : script.exports()) {
            more.imports.put(export.key, export.text);
            more.homes.remove(export.key);
            if (export.isDeclared) more.homes.put(export.key, script.load());
        }
        return more;
    }

    Request request(Loaders loaders, Restrictions restrictions) {
        Loaders all = loaders;
        for (Class<?> home : homes.values()) all = all.with(home.getClassLoader());
        Request request = new Request(all);
        for (String text : imports.values()) request.add("import", text);
        request.add(restrictions);
        for (Class<?> home : homes.values()) request.allowIfListing(Types.packageOf(home) + ".*");
        return request;
    }

    List<Method> functions() {
        List<Method> functions = new ArrayList<>();
        for (Map.Entry<String, Class<?>> home : homes.entrySet()) {
            for (Method method : home.getValue().getMethods()) {
                boolean isFunction = Modifier.isStatic(method.getModifiers()) && !method.isSynthetic();
                if (isFunction && method.getName().equals(home.getKey())) functions.add(method);
            }
        }
        return functions;
    }
}
