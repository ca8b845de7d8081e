package kit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.xtext.xbase.lib.Functions.Function1;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure1;

/** What the questions share: a result type for each overload, and arguments. Nothing here is ever run. */
public final class Kit {
    public interface R0 {}
    public interface R1 {}
    public interface R2 {}
    public interface R3 {}
    public interface R4 {}
    public interface R5 {}

    public static boolean aBoolean;
    public static byte aByte;
    public static char aChar;
    public static int anInt;
    public static long aLong;
    public static double aDouble;
    public static Boolean boxedBoolean;
    public static Character boxedChar;
    public static Integer boxedInt;
    public static Long boxedLong;
    public static Double boxedDouble;
    public static Number number;
    public static BigDecimal decimal;
    public static Object object;
    public static String string;
    public static CharSequence chars;
    public static StringBuilder builder;
    public static List<String> strings;
    public static List<Integer> integers;
    public static List<? extends Number> numbers;
    public static ArrayList<String> arrayList;
    public static Set<String> set;
    public static Iterable<String> iterable;
    public static String[] stringArray;
    public static Object[] objectArray;
    public static Integer[] boxedArray;
    public static int[] intArray;
    public static Function1<String, String> function;
    public static Procedure1<String> procedure;
    public static Function<String, String> javaFunction;
    public static Runnable runnable;

    private Kit() {}
}
