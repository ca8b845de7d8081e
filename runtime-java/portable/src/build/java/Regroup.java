import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gathers the classes of single functions into larger ones, in the order of their first use. The JVM loads and verifies
 * whole classes, so a compilation then pays only for the functions that it runs.
 */
final class Regroup {
    static final String SINGLE_FUNCTION = Translate.PACKAGE + "CommandMachineFuncGroup_";

    private static final String HELPERS = Translate.PACKAGE + "CommandMachineShaded";
    /** `SparseMemory` has these too, and needs one call where Chicory needs three. */
    private static final Set<String> FREQUENT_ACCESSES = Set.of("memoryReadInt", "memoryWriteInt");

    private static final int USED_PER_CLASS = 128;
    private static final int UNUSED_PER_CLASS = 16;

    private Regroup() {}

    /** `classes` are by their internal names. The first of the `used` is the entry point. */
    static Map<String, byte[]> regroup(Map<String, byte[]> classes, List<String> used) {
        Set<String> order = new LinkedHashSet<>(used);
        for (int number = 0; classes.containsKey(SINGLE_FUNCTION + number); number++) {
            order.add(SINGLE_FUNCTION + number);
        }
        Map<String, String> groups = new HashMap<>();
        for (String function : order) {
            int position = groups.size();
            boolean isUsed = position < used.size();
            String group = isUsed ? "Used" + position / USED_PER_CLASS : "Unused" + position / UNUSED_PER_CLASS;
            groups.put(function, Translate.PACKAGE + group);
        }

        Map<String, ClassNode> merged = new TreeMap<>();
        classes.forEach((name, bytes) -> {
            ClassNode type = new ClassNode();
            new ClassReader(bytes).accept(type, 0);
            // Each function has a twin that takes its arguments as an array, for calls from outside.
            if (groups.containsKey(name) && !name.equals(used.get(0))) {
                type.methods.removeIf(method -> method.name.startsWith("call_"));
            }
            type.methods.forEach(method -> redirectCalls(method, groups));
            type.name = groups.getOrDefault(name, name);
            ClassNode group = merged.putIfAbsent(type.name, type);
            if (group != null) group.methods.addAll(type.methods);
        });

        Map<String, byte[]> regrouped = new TreeMap<>();
        merged.forEach((name, type) -> {
            ClassWriter writer = new ClassWriter(0);
            type.accept(writer);
            regrouped.put(name, writer.toByteArray());
        });
        return regrouped;
    }

    private static void redirectCalls(MethodNode method, Map<String, String> groups) {
        List<AbstractInsnNode> needless = new ArrayList<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (!(instruction instanceof MethodInsnNode)) continue;
            MethodInsnNode call = (MethodInsnNode) instruction;
            if (call.owner.equals(HELPERS) && FREQUENT_ACCESSES.contains(call.name)) {
                call.owner = Translate.PACKAGE + "SparseMemory";
            } else if (call.name.equals("checkInterruption") && call.getNext().getOpcode() == Opcodes.ALOAD) {
                // This one precedes a call. Those in loops are enough to end any long work.
                needless.add(call);
            }
            call.owner = groups.getOrDefault(call.owner, call.owner);
        }
        needless.forEach(method.instructions::remove);
    }
}
