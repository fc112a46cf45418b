package org.culabridge.cula.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.culabridge.cula.config.DataPoint.Choice;

/** What a config version changes. Data points are followed by their IDs, which are stable. */
public final class VersionChanges {

    private final List<String> lines = new ArrayList<>();

    private record Placed(Level level, DataPoint point) {

        String where() {
            return level == Level.RECORD ? "the record" : level.field();
        }

        boolean isSamePoint(Placed other) {
            return point.id().equals(other.point.id());
        }

        boolean isSamePlace(Placed other) {
            return isSamePoint(other) && level == other.level;
        }
    }

    private VersionChanges() {}

    /** One line for each change; none if the versions differ only in what a request cannot show, such as a formula. */
    public static List<String> between(ConfigVersion before, ConfigVersion after) {
        VersionChanges changes = new VersionChanges();
        changes.ofConfig(before, after);
        changes.ofPoints(placed(before), placed(after));
        return List.copyOf(changes.lines);
    }

    private static List<Placed> placed(ConfigVersion version) {
        return version.levels().stream()
                .flatMap(level -> version.possiblePoints(level).stream().map(point -> new Placed(level, point)))
                .toList();
    }

    private void ofConfig(ConfigVersion before, ConfigVersion after) {
        if (!before.name().equals(after.name())) {
            lines.add("the config is renamed from \"" + before.name() + "\" to \"" + after.name() + "\"");
        }
        if (before.allowsMultipleLegs() != after.allowsMultipleLegs()) {
            lines.add("a delivery may now have " + (after.allowsMultipleLegs() ? "several legs" : "one leg only"));
        }
        ofTransports(after, before, "added");
        ofTransports(before, after, "removed");
    }

    private void ofTransports(ConfigVersion with, ConfigVersion without, String change) {
        with.transports().stream()
                .filter(transport -> without.transport(transport.id()).isEmpty())
                .forEach(transport -> lines.add("the transport config \"" + transport.name() + "\" is " + change));
    }

    private void ofPoints(List<Placed> before, List<Placed> after) {
        List<Placed> gone = new ArrayList<>(before);
        gone.removeIf(old -> after.stream().anyMatch(old::isSamePlace));
        for (Placed now : after) {
            Optional<Placed> former = before.stream()
                    .filter(now::isSamePlace)
                    .findFirst()
                    .or(() -> gone.stream().filter(now::isSamePoint).findFirst());
            former.ifPresent(gone::remove);
            former.ifPresentOrElse(old -> ofPoint(old, now), () -> added(now));
        }
        gone.forEach(old -> lines.add(old.point().quoted() + " is removed from " + old.where()));
    }

    private void added(Placed now) {
        lines.add(now.point().quoted() + " is added to " + now.where() + ": " + PointText.need(now.point()) + " "
                + PointText.type(now.point()));
    }

    private void ofPoint(Placed before, Placed after) {
        DataPoint old = before.point();
        DataPoint now = after.point();
        String subject = now.quoted() + (after.level() == Level.RECORD ? "" : " in " + after.where());
        if (!old.name().equals(now.name())) {
            lines.add(old.quoted() + " is renamed to " + subject);
        }
        if (before.level() != after.level()) {
            lines.add(now.quoted() + " is moved from " + before.where() + " to " + after.where());
        }
        if (!PointText.need(old).equals(PointText.need(now))) {
            lines.add(subject + " is now " + PointText.need(now) + "; it was " + PointText.need(old));
        }
        note(subject + " is retyped", PointText.type(old), PointText.type(now));
        note("the bounds of " + subject + " change", PointText.bounds(old), PointText.bounds(now));
        note(
                "the default of " + subject + " changes",
                Objects.toString(old.defaultValue(), ""),
                Objects.toString(now.defaultValue(), ""));
        ofChoices(subject, old.choices(), now.choices());
    }

    private void ofChoices(String subject, List<Choice> before, List<Choice> after) {
        List<Choice> added = missingFrom(before, after);
        List<Choice> removed = missingFrom(after, before);
        if (!added.isEmpty()) {
            lines.add(subject + (before.isEmpty() ? " now takes only " : " now also takes ") + PointText.labels(added));
        }
        if (!removed.isEmpty()) {
            lines.add(subject
                    + (after.isEmpty() ? " now takes any value" : " no longer takes " + PointText.labels(removed)));
        }
        for (Choice old : before) {
            after.stream()
                    .filter(now -> now.value().equals(old.value()))
                    .forEach(now -> note(
                            "a choice of " + subject + " is relabelled",
                            PointText.labels(List.of(old)),
                            PointText.labels(List.of(now))));
        }
    }

    private static List<Choice> missingFrom(List<Choice> list, List<Choice> choices) {
        return choices.stream()
                .filter(choice -> list.stream().noneMatch(each -> each.value().equals(choice.value())))
                .toList();
    }

    private void note(String change, String before, String after) {
        if (!before.equals(after)) {
            lines.add(change + " from " + (before.isEmpty() ? "none" : before) + " to "
                    + (after.isEmpty() ? "none" : after));
        }
    }
}
