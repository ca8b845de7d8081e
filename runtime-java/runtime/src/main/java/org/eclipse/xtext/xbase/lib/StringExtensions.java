package org.eclipse.xtext.xbase.lib;

/** Extensions of {@link String}. All of them accept null. */
public class StringExtensions {
    /** {@code a + b}: joins the texts of both. */
    public static String operator_plus(String a, Object b) {
        return a + b;
    }

    /** {@code a + b} */
    public static String operator_plus(String a, String b) {
        return a + b;
    }

    /** Tells whether the text is null or has no characters. */
    public static boolean isNullOrEmpty(String text) {
        return text == null || text.isEmpty();
    }

    /** Returns the text with its first character in upper case, by the rules of the default locale. */
    public static String toFirstUpper(String text) {
        if (isNullOrEmpty(text) || Character.isUpperCase(text.charAt(0))) return text;
        return text.substring(0, 1).toUpperCase().concat(text.substring(1));
    }

    /** Returns the text with its first character in lower case, by the rules of the default locale. */
    public static String toFirstLower(String text) {
        if (isNullOrEmpty(text) || Character.isLowerCase(text.charAt(0))) return text;
        return text.substring(0, 1).toLowerCase().concat(text.substring(1));
    }
}
