package org.culabridge.benchmark;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** Weighbridge exports of any size. */
record Exports(int rows, boolean grouped, boolean amended) {

    static final String MAPPING = """
            resource: incoming-delivery
            config_id: dlc_corn
            source:
              timezone: UTC
              decimal: "."
              date_order: YMD
            body:
              external_id: WB-${Ticket}
              received_at: ${Date} ${Time}
              issuing_site: REFINERY
              data_points:
                Lot ID: ${Lot}
              legs:
                - sender_site: ${Vendor}
                  receiver_site: REFINERY
              payload:
                - each: row
                  data_points:
                    Weight gross: ${Kg} kg
                    Moisture content: ${Moisture} %
            """;

    private static final List<String> HEADER =
            List.of("Ticket", "Date", "Time", "Vendor", "Lot", "Kg", "Moisture", "Plate");

    static Exports of(int rows) {
        return new Exports(rows, false, false);
    }

    Path csv(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            for (int i = -1; i < rows; i++) {
                out.write(String.join(",", i < 0 ? HEADER : cells(i)) + "\n");
            }
        }
        return file;
    }

    Path xlsx(Path file) throws IOException {
        try (SXSSFWorkbook book = new SXSSFWorkbook(null, 100, false, true);
                OutputStream out = Files.newOutputStream(file)) {
            Sheet sheet = book.createSheet();
            for (int i = -1; i < rows; i++) {
                Row row = sheet.createRow(i + 1);
                List<String> cells = i < 0 ? HEADER : cells(i);
                for (int column = 0; column < cells.size(); column++) {
                    if (i >= 0 && List.of("Ticket", "Kg", "Moisture").contains(HEADER.get(column))) {
                        row.createCell(column).setCellValue(Double.parseDouble(cells.get(column)));
                    } else {
                        row.createCell(column).setCellValue(cells.get(column));
                    }
                }
            }
            book.write(out);
        }
        return file;
    }

    /** A grouped record has four rows, each a quarter of the file from the next. Amending changes 0.1 % of the rows. */
    private List<String> cells(int row) {
        int ticket = grouped ? row % (rows / 4) : row;
        return List.of(
                String.valueOf(1_000_000 + ticket),
                LocalDate.of(2026, 1, 1).plusDays(ticket % 365).toString(),
                (10 + ticket % 12) + ":" + (10 + ticket % 50),
                ticket % 2 == 0 ? "FARM-NORTH" : "FARM-CREEK",
                "LOT-" + ticket / 20,
                String.valueOf(10_000 + row % 15_000 + (amended && row % 1000 == 0 ? 1 : 0)),
                (12 + row % 5) + "." + row % 10,
                "KTR " + ticket % 900);
    }
}
