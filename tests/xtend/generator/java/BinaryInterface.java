import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What a class file shows to other packages. */
final class BinaryInterface extends ClassVisitor {
    private static final String CLASS = "the class";

    /** The facts about the class and about each member, by name and descriptor. */
    private final Map<String, Set<String>> facts = new TreeMap<>();
    private int classAccess;
    String name;
    String sourceFile;

    BinaryInterface(byte[] classFile) {
        super(Opcodes.ASM9);
        new ClassReader(classFile).accept(this, ClassReader.SKIP_CODE);
        facts.get(CLASS).add(flags(classAccess & ~Opcodes.ACC_SUPER));
    }

    boolean isVisible() {
        return isVisible(classAccess);
    }

    Map<String, Set<String>> facts() {
        return facts;
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        this.name = name;
        classAccess = access;
        Set<String> known = declare(CLASS, signature);
        known.add("extends " + parent);
        known.add("implements " + Arrays.toString(interfaces));
    }

    @Override
    public void visitSource(String file, String debug) {
        sourceFile = file;
    }

    @Override
    public void visitInnerClass(String inner, String outer, String simpleName, int access) {
        // A local or anonymous class has no outer one here, and no other class can name it.
        if (inner.equals(name)) classAccess = outer == null ? 0 : access | classAccess & Opcodes.ACC_DEPRECATED;
    }

    @Override
    public AnnotationVisitor visitAnnotation(String type, boolean atRunTime) {
        return annotation("", type, atRunTime, facts.get(CLASS));
    }

    @Override
    public FieldVisitor visitField(int access, String field, String descriptor, String signature, Object constant) {
        if (!isVisible(access)) return null;
        Set<String> known = declare(field + ":" + descriptor, signature);
        known.add(flags(access));
        if (constant != null) known.add("constant " + constant);
        return new FieldVisitor(api) {
            @Override
            public AnnotationVisitor visitAnnotation(String type, boolean atRunTime) {
                return annotation("", type, atRunTime, known);
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(int access, String method, String descriptor, String signature, String[] thrown) {
        if (!isVisible(access)) return null;
        Set<String> known = declare(method + descriptor, signature);
        known.add(flags(access));
        if (thrown != null) known.add("throws " + Arrays.toString(thrown));
        return new MethodVisitor(api) {
            @Override
            public AnnotationVisitor visitAnnotation(String type, boolean atRunTime) {
                return annotation("", type, atRunTime, known);
            }

            @Override
            public AnnotationVisitor visitParameterAnnotation(int index, String type, boolean atRunTime) {
                return annotation("parameter " + index + " ", type, atRunTime, known);
            }

            @Override
            public AnnotationVisitor visitAnnotationDefault() {
                return new Values(text -> known.add("default " + text));
            }
        };
    }

    private Set<String> declare(String member, String signature) {
        Set<String> known = new TreeSet<>();
        if (signature != null) known.add("signature " + signature);
        facts.put(member, known);
        return known;
    }

    private static boolean isVisible(int access) {
        return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
    }

    private static String flags(int access) {
        // The other bits mean different things for classes, fields and methods.
        int common = Modifier.constructorModifiers() | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;
        return String.format("flags 0x%04x (%s)", access, Modifier.toString(access & common));
    }

    private static AnnotationVisitor annotation(String place, String type, boolean atRunTime, Set<String> known) {
        return new Values(text -> known.add(place + (atRunTime ? "@" : "invisible @") + type + text));
    }

    /** Spells out the values of an annotation, by name, or those of an array, in order. */
    private static final class Values extends AnnotationVisitor {
        private final Set<String> named = new TreeSet<>();
        private final List<String> elements = new ArrayList<>();
        private final Consumer<String> result;

        Values(Consumer<String> result) {
            super(Opcodes.ASM9);
            this.result = result;
        }

        @Override
        public void visit(String key, Object value) {
            if (!value.getClass().isArray()) {
                add(key, value.getClass().getSimpleName() + " " + value);
                return;
            }
            AnnotationVisitor array = visitArray(key);
            for (int index = 0; index < Array.getLength(value); index++) array.visit(null, Array.get(value, index));
            array.visitEnd();
        }

        @Override
        public void visitEnum(String key, String type, String constant) {
            add(key, type + constant);
        }

        @Override
        public AnnotationVisitor visitAnnotation(String key, String type) {
            return new Values(text -> add(key, "@" + type + text));
        }

        @Override
        public AnnotationVisitor visitArray(String key) {
            return new Values(text -> add(key, text));
        }

        @Override
        public void visitEnd() {
            result.accept((named.isEmpty() ? elements : named).toString());
        }

        private void add(String key, String value) {
            if (key == null) elements.add(value);
            else named.add(key + " = " + value);
        }
    }
}
