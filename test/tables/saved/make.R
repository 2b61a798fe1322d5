# Writes a small made-up table as haven and write.table save it. Run it in this folder.
library(haven)
table <- data.frame(
  amount = c(1234567.5, -500, NA, 0.1),
  name = c("Caf\u00e9, Inc.", NA, "C", "D"),
  region = factor(c("east", "west", NA, "north"), c("west", "unused", "north", "east")),
  begun = as.Date(c("2019-01-01", "1959-12-31", NA, "2024-02-29"))
)
write.table(table[c(4, 1, 2, 3), ], "write-table.txt", fileEncoding = "UTF-8")
write.table(cbind(table, note = NA), "write-table.tsv", sep = "\t", na = "", fileEncoding = "UTF-8")

table$coded <- labelled(c(1, tagged_na("a"), NA, tagged_na("z")), c(one = 1, refused = tagged_na("a")))
table$age <- labelled(c(30, 99, 41, 52), c("99 or older" = 99))
table$filed <- as.POSIXct(c("2019-12-31 23:59:30", NA, NA, "2020-01-01 00:00:00"), tz = "UTC")
table$essay <- c(strrep("long ", 500), "", "short", "short")
for (version in 13:15) write_dta(table, sprintf("haven-%d.dta", version + 104), version = version)
