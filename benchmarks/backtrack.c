/* Counts the completions of a partial Latin square as one would by hand: always fill a cell with the fewest symbols
   left. It reads the order, and then the cells, with -1 for a hole. */
#include <stdint.h>
#include <stdio.h>

typedef struct { int row, column; } Cell;

static uint64_t row_lacks[64], column_lacks[64];

static uint64_t completions(Cell *open, Cell *end) {
    if (open == end) return 1;
    Cell *tightest = open;
    int least = 65;
    for (Cell *cell = open; cell < end && least > 1; cell++) {
        int symbols = __builtin_popcountll(row_lacks[cell->row] & column_lacks[cell->column]);
        if (symbols < least) least = symbols, tightest = cell;
    }
    Cell cell = *tightest;
    *tightest = *open;
    *open = cell;
    uint64_t sum = 0, symbols = row_lacks[cell.row] & column_lacks[cell.column];
    while (symbols) {
        uint64_t symbol = symbols & -symbols;
        symbols ^= symbol;
        row_lacks[cell.row] ^= symbol, column_lacks[cell.column] ^= symbol;
        sum += completions(open + 1, end);
        row_lacks[cell.row] ^= symbol, column_lacks[cell.column] ^= symbol;
    }
    return sum;
}

int main(void) {
    static Cell holes[64 * 64];
    int order, symbol, count = 0;
    if (scanf("%d", &order) != 1 || order < 1 || order > 63) return 2;
    for (int line = 0; line < order; line++) row_lacks[line] = column_lacks[line] = (UINT64_C(1) << order) - 1;
    for (int row = 0; row < order; row++)
        for (int column = 0; column < order; column++) {
            if (scanf("%d", &symbol) != 1) return 2;
            if (symbol < 0) holes[count++] = (Cell){row, column};
            else row_lacks[row] ^= UINT64_C(1) << symbol, column_lacks[column] ^= UINT64_C(1) << symbol;
        }
    printf("%llu\n", (unsigned long long)completions(holes, holes + count));
    return 0;
}
