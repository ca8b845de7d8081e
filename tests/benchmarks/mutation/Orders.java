package shop;

public final class Orders {
    private Orders() {}

    public static int discount(int cents, int years, boolean member) {
        int percent = cents >= 10_000 ? 10 : cents >= 5_000 ? 5 : 0;
        if (member && years > 2) percent += Math.min(years, 8);
        return cents * percent / 100;
    }

    public static int shipping(int grams, int zone) {
        if (grams <= 0) return 0;
        int steps = (grams + 499) / 500;
        return zone == 1 ? 390 + 50 * steps : 890 + 120 * steps * zone;
    }

    public static boolean hasValidDigit(String number) {
        int sum = 0;
        for (int place = 0; place < number.length(); place++) {
            int digit = Character.digit(number.charAt(number.length() - 1 - place), 10);
            if (place % 2 == 1) digit *= 2;
            sum += digit > 9 ? digit - 9 : digit;
        }
        return sum % 10 == 0;
    }

    public static int instalments(int debt, int rate) {
        int months = 0;
        int left = debt;
        while (left > 0 && months < 600) {
            left = left + left / 100 - rate;
            months += 1;
        }
        return months;
    }
}
