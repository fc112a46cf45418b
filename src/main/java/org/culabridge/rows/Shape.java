package org.culabridge.rows;

import java.util.List;

/** What a cell looks like: enough to tell a header from data, and a shifted row from a sound one. */
enum Shape {
    EMPTY,
    /** Digits and punctuation: an amount, a date or a time. */
    FIGURE,
    /** Letters and digits, as in a ticket number. */
    CODE,
    WORDS;

    static Shape of(Cell cell) {
        if (cell.isEmpty()) {
            return EMPTY;
        }
        if (cell.text().chars().noneMatch(Character::isDigit)) {
            return WORDS;
        }
        return cell.kind() == Cell.Kind.TEXT && cell.text().chars().anyMatch(Character::isLetter) ? CODE : FIGURE;
    }

    static List<Shape> of(Line line) {
        return line.cells().stream().limit(line.extent()).map(Shape::of).toList();
    }
}
