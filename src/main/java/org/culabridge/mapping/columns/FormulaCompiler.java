package org.culabridge.mapping.columns;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.culabridge.home.Nearest;
import org.culabridge.mapping.columns.Formula.IfEmpty;
import org.culabridge.mapping.values.Times;

/**
 * Parses a formula and works out how it uses each placeholder. Cells are text, so without this {@code ${A} + ${B}} would
 * join two numbers instead of adding them.
 */
final class FormulaCompiler {

    private static final String VARIABLE = "placeholder_";
    private static final Pattern VARIABLES = Pattern.compile(VARIABLE + "(\\d+)");
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Set<String> EQUALITY = Set.of("==", "=", "!=", "<>");
    private static final Set<String> ORDERING = Set.of("<", "<=", ">", ">=");
    private static final Set<String> LOGIC = Set.of("&&", "||", "!");

    private final Template template;
    private final Map<String, Column> columns = new HashMap<>();
    private final Map<String, Formula.Variable> variables = new LinkedHashMap<>();

    FormulaCompiler(Template template) {
        this.template = template;
    }

    /** @throws IllegalArgumentException with what is wrong */
    Formula compile(String name, Operand result, Times times) {
        StringBuilder text = new StringBuilder(template.literals().get(0));
        for (int i = 0; i < template.columns().size(); i++) {
            columns.put(VARIABLE + i, template.columns().get(i));
            text.append(' ')
                    .append(VARIABLE)
                    .append(i)
                    .append(' ')
                    .append(template.literals().get(i + 1));
        }
        ASTNode tree = parse(text.toString());
        expect(tree, result, IfEmpty.SPREADS);
        if (variables.size() < columns.size()) {
            throw new IllegalArgumentException("write a placeholder without quotes around it, and join text with +");
        }
        return new Formula(name, template, tree, variables, typeOf(tree) == Operand.NUMBER, times);
    }

    private ASTNode parse(String text) {
        try {
            return new Expression(text, Language.CONFIGURATION).getAbstractSyntaxTree();
        } catch (ParseException e) {
            String reason = String.valueOf(e.getMessage());
            String hint = reason.startsWith("Undefined function")
                    ? Nearest.hint(e.getTokenString(), Language.FUNCTIONS.keySet())
                    : "";
            throw new IllegalArgumentException(
                    template.source() + " is not a formula: "
                            + VARIABLES.matcher(reason).replaceAll("placeholder") + hint,
                    e);
        }
    }

    private void expect(ASTNode node, Operand wanted, IfEmpty ifEmpty) {
        Token token = node.getToken();
        Column column = columns.get(token.getValue());
        if (token.getType() == Token.TokenType.VARIABLE_OR_CONSTANT && column != null) {
            variables.put(token.getValue(), new Formula.Variable(column, wanted, ifEmpty));
            return;
        }
        Operand type = typeOf(node);
        if (token.getType() == Token.TokenType.FUNCTION) {
            expectArguments(node, wanted, ifEmpty);
        } else if (!node.getParameters().isEmpty()) {
            Operand operands = operandsOf(node);
            IfEmpty inner = EQUALITY.contains(token.getValue()) ? IfEmpty.BLANK : within(type, operands, ifEmpty);
            node.getParameters().forEach(operand -> expect(operand, operands, inner));
        }
        boolean strict = wanted == Operand.NUMBER || wanted == Operand.BOOLEAN;
        if (strict && type != wanted && type != Operand.ANY) {
            throw new IllegalArgumentException(
                    template.source() + " has " + type.noun() + " where it needs " + wanted.noun());
        }
    }

    private void expectArguments(ASTNode call, Operand wanted, IfEmpty ifEmpty) {
        List<ASTNode> arguments = call.getParameters();
        boolean coalesce = call.getToken().getValue().equalsIgnoreCase("COALESCE");
        for (int i = 0; i < arguments.size(); i++) {
            Operand parameter = signature(call).parameter(i);
            if (parameter == Operand.ANY) {
                expect(arguments.get(i), wanted, coalesce && i < arguments.size() - 1 ? IfEmpty.ABSENT : ifEmpty);
            } else {
                expect(arguments.get(i), parameter, within(signature(call).result(), parameter, ifEmpty));
            }
        }
    }

    /** A question about text can be asked of an empty cell; new text is not built from one, or a key could be "WB-". */
    private static IfEmpty within(Operand result, Operand operand, IfEmpty outer) {
        boolean asked = operand == Operand.TEXT && (result != Operand.TEXT || outer == IfEmpty.BLANK);
        return asked ? IfEmpty.BLANK : IfEmpty.SPREADS;
    }

    private Operand operandsOf(ASTNode operation) {
        String operator = operation.getToken().getValue();
        List<ASTNode> operands = operation.getParameters();
        if (LOGIC.contains(operator)) {
            return Operand.BOOLEAN;
        }
        if (!EQUALITY.contains(operator) && !ORDERING.contains(operator)) {
            return typeOf(operation);
        }
        if (operands.stream().anyMatch(FormulaCompiler::isDay)) {
            return Operand.DATE;
        }
        if (ORDERING.contains(operator)) {
            return Operand.NUMBER;
        }
        List<Operand> types = operands.stream().map(this::typeOf).toList();
        return Stream.of(Operand.TEXT, Operand.NUMBER, Operand.BOOLEAN)
                .filter(types::contains)
                .findFirst()
                .orElse(Operand.TEXT);
    }

    private Operand typeOf(ASTNode node) {
        String text = node.getToken().getValue();
        return switch (node.getToken().getType()) {
            case NUMBER_LITERAL -> Operand.NUMBER;
            case STRING_LITERAL -> Operand.TEXT;
            case VARIABLE_OR_CONSTANT -> typeOfName(text);
            case FUNCTION -> signature(node).result();
            default -> {
                if (LOGIC.contains(text) || EQUALITY.contains(text) || ORDERING.contains(text)) {
                    yield Operand.BOOLEAN;
                }
                boolean joins =
                        text.equals("+") && node.getParameters().stream().anyMatch(this::isText);
                yield joins ? Operand.TEXT : Operand.NUMBER;
            }
        };
    }

    private boolean isText(ASTNode node) {
        Operand type = typeOf(node);
        return type == Operand.TEXT
                || (type == Operand.ANY && node.getParameters().stream().anyMatch(this::isText));
    }

    private Operand typeOfName(String name) {
        Column column = columns.get(name);
        if (column != null) {
            return column.isNumber() ? Operand.NUMBER : Operand.ANY;
        }
        if (name.equalsIgnoreCase("TRUE") || name.equalsIgnoreCase("FALSE")) {
            return Operand.BOOLEAN;
        }
        throw new IllegalArgumentException(
                name + " means nothing here: write ${" + name + "} for a column, or \"" + name + "\" for text");
    }

    private static boolean isDay(ASTNode node) {
        return node.getToken().getType() == Token.TokenType.STRING_LITERAL
                && DAY.matcher(node.getToken().getValue()).matches();
    }

    private static Language.Signature signature(ASTNode call) {
        return Objects.requireNonNull(Language.FUNCTIONS.get(call.getToken().getValue()));
    }
}
