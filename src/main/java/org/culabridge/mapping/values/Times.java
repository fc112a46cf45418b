package org.culabridge.mapping.values;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads timestamps under a mapping's {@code timezone} and {@code date_format}. */
public record Times(@Nullable ZoneId zone, @Nullable DatePattern pattern) {

    private static final Pattern SPACES = Pattern.compile("[\\s\u00A0\u202F]+");
    private static final Pattern MONTH =
            Pattern.compile("((?:19|20)\\d\\d)[-/.](0?[1-9]|1[0-2])|(0?[1-9]|1[0-2])[-/.]((?:19|20)\\d\\d)");

    /** What a time stands for, which decides what a date without a time of day means. */
    public enum Use {
        EVENT,
        PERIOD_START,
        PERIOD_END
    }

    /** Whether a cell is empty, or has only zeros, as SAP writes a date that is not set. */
    public static boolean isUnset(String text) {
        int zeros = 0;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '0') {
                zeros++;
            } else if (" .:/-T".indexOf(text.charAt(i)) < 0) {
                return false;
            }
        }
        return text.isEmpty() || zeros >= 4;
    }

    /** ISO 8601 with an offset. */
    public String timestamp(Reading reading, Use use) {
        Matcher month = use == Use.EVENT ? null : MONTH.matcher(reading.text());
        Moment moment = month != null && month.matches() ? wholeMonth(month, use) : moment(reading);
        OffsetDateTime time = use != Use.EVENT && moment.time() == null
                ? moment.date().atStartOfDay().atOffset(ZoneOffset.UTC)
                : inZone(moment, reading);
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }

    /** The day that a cell names, as it is written there. */
    public LocalDate day(Reading reading) {
        return moment(reading).date();
    }

    private Moment moment(Reading reading) {
        String raw = reading.text();
        Optional<Moment> declared = pattern == null ? Optional.empty() : pattern.read(raw);
        return declared.orElseGet(() -> Moment.read(withSingleSpaces(raw), reading));
    }

    private static String withSingleSpaces(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || (c == ' ' && text.startsWith(" ", i + 1))) {
                return SPACES.matcher(text).replaceAll(" ");
            }
        }
        return text;
    }

    private static Moment wholeMonth(Matcher match, Use use) {
        YearMonth month = match.group(1) != null
                ? YearMonth.of(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)))
                : YearMonth.of(Integer.parseInt(match.group(4)), Integer.parseInt(match.group(3)));
        return new Moment(use == Use.PERIOD_START ? month.atDay(1) : month.atEndOfMonth(), null, null);
    }

    private OffsetDateTime inZone(Moment moment, Reading reading) {
        ZoneId where = moment.zone() == null ? zone : moment.zone();
        if (where == null) {
            throw reading.refuse(
                    "a time without a zone", "has no offset: set source.timezone, for example to Europe/Berlin");
        }
        if (moment.time() == null) {
            return moment.date().atStartOfDay(where).toOffsetDateTime();
        }
        LocalDateTime local = moment.date().atTime(moment.time());
        List<ZoneOffset> offsets = where.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw reading.refuse(
                    "a time that a clock change skips",
                    "does not exist in " + where + ", because a clock change skips it: mend it, or add its offset");
        }
        if (offsets.size() > 1) {
            throw reading.refuse(
                    "a time that a clock change repeats",
                    "occurs twice in " + where + ", because a clock change repeats it: add its offset, "
                            + offsets.get(0) + " or " + offsets.get(1));
        }
        return local.atOffset(offsets.get(0));
    }
}
