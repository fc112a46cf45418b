package org.culabridge.mapping.values;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The date at the start of a text: in digits, in any order that can be told, or with the month's name. */
final class Dates {

    private static final Pattern DIGITS = Pattern.compile("(\\d{1,4})([./-]) ?(\\d{1,2})\\2 ?(\\d{1,4})(?!\\d)\\.?");
    private static final Pattern COMPACT = Pattern.compile("(\\d{8})(?=\\D|$|\\d{4}(\\d\\d)?(?!\\d))");
    private static final Pattern DAY_FIRST = Pattern.compile(
            "(\\d{1,4})(?:st|nd|rd|th)?[-./ ]{0,2}(\\p{L}{3,10})[-./, ]{0,3}(\\d{4}|\\d{1,2})(?![\\d:])");
    private static final Pattern MONTH_FIRST =
            Pattern.compile("(\\p{L}{3,10})[-./ ]{1,2}(\\d{1,2})(?:st|nd|rd|th)?[-./, ]{1,2}(\\d{4}|\\d{2})(?![\\d:])");
    private static final List<Pattern> MONTHS = Stream.of(
                    "jan(uary|uar|v|vier)?|jän(ner)?|ene(ro)?",
                    "feb(ruary|ruar|rero)?|f[eé]v(r|rier)?",
                    "mar(ch|s|zo)?|mär(z)?|mrz|maerz",
                    "apr(il)?|avr(il)?|abr(il)?",
                    "may(o)?|mai",
                    "jun(e|i|io)?|juin",
                    "jul(y|i|io)?|juil(let)?",
                    "aug(ust)?|ao[uû]t|ago(sto)?",
                    "sep(t|tember|tembre|tiembre)?",
                    "o[ck]t(ober|obre|ubre)?",
                    "nov(ember|embre|iembre)?",
                    "de[cz](ember)?|déc(embre)?|dic(iembre)?")
            .map(Pattern::compile)
            .toList();
    private static final List<DateOrder> ORDERS = List.of(DateOrder.values());
    private static final int CENTURY_TURN = 70;

    /** A date, and the text after it. */
    record Found(LocalDate date, String rest) {}

    /** Three numbers whose order the text alone may not tell. */
    private record Triple(String first, String second, String third, int end) {

        boolean startsWithYear() {
            return first.length() == 4;
        }

        @Nullable
        LocalDate in(DateOrder order) {
            return switch (order) {
                case DMY -> date(third, second, first);
                case MDY -> date(third, first, second);
                case YMD -> date(first, second, third);
            };
        }
    }

    private Dates() {}

    static Found read(String text, Reading reading) {
        Triple triple = triple(text);
        if (triple != null) {
            return new Found(decide(triple, reading), text.substring(triple.end()));
        }
        Matcher named = DAY_FIRST.matcher(text);
        if (named.lookingAt()) {
            Triple parts = new Triple(named.group(1), month(named.group(2)), named.group(3), named.end());
            boolean yearFirst = parts.startsWithYear()
                    || (parts.third().length() < 4 && reading.convention().order() == DateOrder.YMD);
            return found(parts.in(yearFirst ? DateOrder.YMD : DateOrder.DMY), text, named, reading);
        }
        named = MONTH_FIRST.matcher(text);
        if (named.lookingAt()) {
            return found(date(named.group(3), month(named.group(1)), named.group(2)), text, named, reading);
        }
        throw notADate(reading);
    }

    static int ruledOut(String text) {
        Triple triple = text.length() >= 6 && Character.isDigit(text.charAt(0)) ? triple(text) : null;
        if (triple == null || triple.startsWithYear()) {
            return 0;
        }
        int clues = 0;
        boolean isDate = false;
        for (DateOrder order : ORDERS) {
            boolean fits = triple.in(order) != null;
            clues |= fits ? 0 : order.bit();
            isDate |= fits;
        }
        return isDate ? clues : 0;
    }

    static BadValue notADate(Reading reading) {
        return reading.refuse(
                "not a date", "is not a date that can be read: mend it, or describe its form with source.date_format");
    }

    private static Found found(@Nullable LocalDate date, String text, Matcher match, Reading reading) {
        if (date == null) {
            throw notADate(reading);
        }
        return new Found(date, text.substring(match.end()));
    }

    private static @Nullable Triple triple(String text) {
        Matcher match = DIGITS.matcher(text);
        if (match.lookingAt()) {
            return new Triple(match.group(1), match.group(3), match.group(4), match.end());
        }
        if (!match.usePattern(COMPACT).lookingAt()) {
            return null;
        }
        // No month is 19, 20 or 21, so eight digits cannot have a year at both ends.
        Triple iso = new Triple(text.substring(0, 4), text.substring(4, 6), text.substring(6, 8), 8);
        return iso.in(DateOrder.YMD) != null
                ? iso
                : new Triple(text.substring(0, 2), text.substring(2, 4), text.substring(4, 8), 8);
    }

    private static LocalDate decide(Triple triple, Reading reading) {
        DateOrder declared =
                triple.startsWithYear() ? DateOrder.YMD : reading.convention().order();
        if (declared != null) {
            LocalDate date = triple.in(declared);
            if (date == null) {
                boolean outOfRange = triple.startsWithYear() && date(triple.first(), "1", "1") == null;
                throw reading.refuse(
                        "not a date",
                        outOfRange
                                ? "is not between 1901 and 2199: does it stand for a date that is not set?"
                                : "is not a date in the order " + declared);
            }
            return date;
        }
        Set<LocalDate> all = candidates(triple, 0);
        if (all.isEmpty()) {
            throw notADate(reading);
        }
        Set<LocalDate> left =
                all.size() == 1 ? all : candidates(triple, reading.convention().clues());
        if (left.size() != 1) {
            throw reading.refuse(
                    "an ambiguous date",
                    "could be " + all.stream().map(LocalDate::toString).collect(Collectors.joining(" or "))
                            + ": set source.date_order to DMY, MDY or YMD");
        }
        return left.iterator().next();
    }

    private static Set<LocalDate> candidates(Triple triple, int clues) {
        Set<LocalDate> dates = new LinkedHashSet<>();
        for (DateOrder order : ORDERS) {
            LocalDate date = (clues & order.bit()) == 0 ? triple.in(order) : null;
            if (date != null) {
                dates.add(date);
            }
        }
        return dates;
    }

    private static String month(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return IntStream.range(0, MONTHS.size())
                .filter(index -> MONTHS.get(index).matcher(lower).matches())
                .mapToObj(index -> Integer.toString(index + 1))
                .findFirst()
                .orElse("0");
    }

    private static @Nullable LocalDate date(String yearText, String monthText, String dayText) {
        if ((yearText.length() != 2 && yearText.length() != 4) || dayText.length() > 2 || monthText.length() > 2) {
            return null;
        }
        int year = Integer.parseInt(yearText);
        if (yearText.length() == 2) {
            year += year < CENTURY_TURN ? 2000 : 1900;
        }
        int month = Integer.parseInt(monthText);
        int day = Integer.parseInt(dayText);
        // 1 January 1900 is what several databases write for a date that is not set.
        boolean valid = year > 1900 && year < 2200 && month >= 1 && month <= 12;
        return valid && YearMonth.of(year, month).isValidDay(day) ? LocalDate.of(year, month, day) : null;
    }
}
