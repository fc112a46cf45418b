package org.culabridge.mapping.columns;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.data.DataAccessorIfc;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.parser.ASTNode;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.culabridge.mapping.values.BadValue;
import org.culabridge.mapping.values.Booleans;
import org.culabridge.mapping.values.Numbers;
import org.culabridge.mapping.values.Reading;
import org.culabridge.mapping.values.Times;
import org.culabridge.rows.Cell;

/** A computed column, or a condition. Arithmetic on an empty cell gives an empty cell, never a guess of zero. */
public final class Formula implements Column {

    /** One placeholder, and how its place in the formula reads it. */
    record Variable(Column column, Operand use, IfEmpty ifEmpty) {}

    /** What an empty cell is at a place in a formula. */
    enum IfEmpty {
        /** It makes the whole result empty. */
        SPREADS,
        /** It is the text {@code ""}. */
        BLANK,
        /** It gives way to the next argument of COALESCE. */
        ABSENT
    }

    private final String name;
    private final Template template;
    private final ASTNode tree;
    private final Map<String, Variable> variables;
    private final boolean number;
    private final Times times;
    private final String blamed;

    Formula(
            String name,
            Template template,
            ASTNode tree,
            Map<String, Variable> variables,
            boolean number,
            Times times) {
        this.name = name;
        this.template = template;
        this.tree = tree;
        this.variables = Map.copyOf(variables);
        this.number = number;
        this.times = times;
        Set<String> sources = template.sources();
        blamed = sources.size() == 1 ? sources.iterator().next() : name;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Reading read(Scope scope) {
        try {
            return reading(new Evaluation(scope).result(), scope);
        } catch (EmptyOperand empty) {
            return empty.reading.with(Cell.EMPTY);
        }
    }

    /**
     * Evaluates this formula as a condition.
     *
     * @throws BadValue if the row does not decide this condition
     */
    public boolean holds(Scope scope) {
        try {
            return Boolean.TRUE.equals(new Evaluation(scope).result().getBooleanValue());
        } catch (EmptyOperand empty) {
            throw new BadValue(
                    empty.reading.column(),
                    "an empty cell in " + name,
                    "the cell is empty, so \"" + name + ": " + template.source()
                            + "\" cannot be decided: fill it in, or give it a default with COALESCE");
        }
    }

    @Override
    public Set<String> sources() {
        return template.sources();
    }

    @Override
    public Set<String> carried() {
        return carried(Operand.ANY);
    }

    @Override
    public boolean isNumber() {
        return number;
    }

    Set<String> carried(Operand use) {
        return variables.values().stream()
                .filter(variable -> variable.use() == use)
                .flatMap(variable -> variable.column().carried().stream())
                .collect(Collectors.toSet());
    }

    private Reading reading(EvaluationValue value, Scope scope) {
        if (value.getValue() instanceof Reading passedOn) {
            return passedOn;
        }
        Cell cell;
        if (value.isNumberValue()) {
            String plain = value.getNumberValue().stripTrailingZeros().toPlainString();
            cell = new Cell(Cell.Kind.NUMBER, plain, plain);
        } else {
            cell = value.isNullValue() ? Cell.EMPTY : Cell.of(value.getStringValue());
        }
        return new Reading(cell, blamed, scope.convention().ofJoinedText());
    }

    /** Reads a cell only when the formula reaches it, so that IF and {@code &&} can guard one. */
    private final class Evaluation extends Expression implements DataAccessorIfc {

        private final Scope scope;

        Evaluation(Scope scope) {
            super("", Language.CONFIGURATION);
            this.scope = scope;
        }

        EvaluationValue result() {
            try {
                return evaluateSubtree(tree);
            } catch (EvaluationException | ArithmeticException | IndexOutOfBoundsException e) {
                throw new BadValue(
                        blamed,
                        name + " cannot be worked out",
                        template.source() + " cannot be worked out: " + e.getMessage());
            }
        }

        @Override
        public DataAccessorIfc getDataAccessor() {
            return this;
        }

        @Override
        public EvaluationValue getData(String variableName) {
            Variable variable = Objects.requireNonNull(variables.get(variableName));
            Reading reading = variable.column().read(scope);
            if (reading.isEmpty() || (variable.use() == Operand.DATE && Times.isUnset(reading.text()))) {
                return empty(variable, reading);
            }
            return switch (variable.use()) {
                case NUMBER -> EvaluationValue.numberValue(Numbers.operand(reading));
                case TEXT -> EvaluationValue.stringValue(reading.text());
                case BOOLEAN -> EvaluationValue.booleanValue(Booleans.read(reading));
                case DATE -> EvaluationValue.stringValue(times.day(reading).toString());
                case ANY -> EvaluationValue.binaryValue(reading);
            };
        }

        @Override
        public void setData(String variableName, EvaluationValue value) {
            throw new UnsupportedOperationException("a formula's variables are cells");
        }

        private EvaluationValue empty(Variable variable, Reading reading) {
            if (variable.ifEmpty() == IfEmpty.ABSENT) {
                return EvaluationValue.NULL_VALUE;
            }
            if (variable.use() == Operand.BOOLEAN) {
                return EvaluationValue.FALSE;
            }
            if (variable.ifEmpty() == IfEmpty.BLANK) {
                return EvaluationValue.stringValue("");
            }
            throw new EmptyOperand(reading);
        }
    }

    private static final class EmptyOperand extends RuntimeException {

        private final transient Reading reading;

        EmptyOperand(Reading reading) {
            super(null, null, false, false);
            this.reading = reading;
        }
    }
}
