package xbase.embed;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The types of a script's bindings for one evaluation. */
final class BindingTypes {
    private final Map<String, Observed> bindings = new LinkedHashMap<>();
    private boolean isOpaque;

    boolean hasContainers() {
        for (Observed binding : bindings.values()) {
            for (Class<?> type : binding.classes) {
                if (Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)) return true;
            }
        }
        return false;
    }

    /** These types, with {@code Object} for all elements. */
    BindingTypes opaque() {
        BindingTypes opaque = new BindingTypes();
        opaque.bindings.putAll(bindings);
        opaque.isOpaque = true;
        return opaque;
    }

    /** Equal for two evaluations that can share their code. */
    List<Object> key() {
        List<Object> key = new ArrayList<>();
        key.add(isOpaque);
        for (Map.Entry<String, Observed> binding : bindings.entrySet()) {
            key.add(binding.getKey());
            Observed observed = binding.getValue();
            key.addAll(observed.classes);
            if (observed.elements == null && observed.keys == null) continue;
            List<Class<?>> mentioned = new ArrayList<>();
            key.add(ObservedTypes.spell(observed, mentioned));
            key.addAll(mentioned);
        }
        return key;
    }

    void addTo(Request request) {
        for (Map.Entry<String, Observed> binding : bindings.entrySet()) {
            List<Class<?>> mentioned = new ArrayList<>();
            Observed observed = isOpaque ? binding.getValue().holdingObjects() : binding.getValue();
            request.add("binding", binding.getKey() + " " + ObservedTypes.spell(observed, mentioned));
            for (Class<?> type : mentioned) request.see(type);
        }
    }

    /** To go after the message of an error in this code. */
    String advice(String code) {
        StringBuilder all = new StringBuilder();
        for (Map.Entry<String, Observed> binding : bindings.entrySet()) {
            String advice = ObservedTypes.advice(binding.getKey(), binding.getValue());
            if (advice != null && mentions(code, binding.getKey())) all.append("; ").append(advice);
        }
        return all.toString();
    }

    /** To go after the message of a failed cast. */
    String doubts() {
        StringBuilder all = new StringBuilder();
        for (Map.Entry<String, Observed> binding : bindings.entrySet()) {
            if (!binding.getValue().isSample) continue;
            all.append("; the type of `" + binding.getKey() + "` was taken from its first " + Observed.MOST_ELEMENTS
                    + " elements, so if later ones differ, give its type with `as`");
        }
        return all.toString();
    }

    private static boolean mentions(String code, String name) {
        for (String word : code.split("[^\\p{L}\\p{N}_$]+")) {
            if (word.equals(name)) return true;
        }
        return false;
    }

    /** What a script's earlier evaluations have shown of its bindings. */
    static final class History {
        private final Map<String, Observed> latest = new HashMap<>();

        /** By the values' classes alone: collections are raw, and null is an {@code Object}. */
        synchronized BindingTypes plain(Map<String, Object> variables) {
            BindingTypes types = new BindingTypes();
            for (Map.Entry<String, Object> variable : variables.entrySet()) {
                Object value = variable.getValue();
                Observed observed = value == null ? new Observed() : Observed.classOf(value);
                types.bindings.put(variable.getKey(), observed);
                Observed earlier = latest.get(variable.getKey());
                boolean keepsEarlier = value == null || earlier != null && earlier.classes.equals(observed.classes);
                if (!keepsEarlier) latest.put(variable.getKey(), withPartsOf(earlier, value));
            }
            return types;
        }

        /** With type arguments from the elements, and with earlier types for null and for empty collections. */
        BindingTypes precise(Map<String, Object> variables) {
            BindingTypes types = new BindingTypes();
            for (Map.Entry<String, Object> variable : variables.entrySet()) {
                Observed now = Observed.contentsOf(variable.getValue());
                types.bindings.put(variable.getKey(), note(variable.getKey(), now));
            }
            return types;
        }

        private synchronized Observed note(String name, Observed now) {
            Observed complete = Observed.complete(now, latest.get(name));
            latest.put(name, complete);
            return complete;
        }

        /** An empty list is often of another class than a full one. */
        private static Observed withPartsOf(Observed earlier, Object value) {
            Observed observed = Observed.classOf(value);
            if (earlier != null) {
                observed.elements = earlier.elements;
                observed.keys = earlier.keys;
                observed.values = earlier.values;
            }
            return observed;
        }
    }
}
