/* Times SolveSpace's solver on a planar framework that a crank pin drags round.
 *
 * Standard input holds the numbers of points, bars and steps; "x y free" for each
 * point; and "p q" for each bar. Point 0 is the crank's pivot and point 1 its pin.
 * It prints the microseconds for a pose, and the last point's x after half a turn.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <slvs.h>

/* Parameters 1 and 2 hold zero and one; point i has 3 + 2i and 4 + 2i. */
enum { GIVEN = 1, UNKNOWN = 2 };
enum { ORIGIN = 1, NORMAL, SHEET, FIRST_POINT };

int main(void) {
    int points, bars, steps;
    if (scanf("%d %d %d", &points, &bars, &steps) != 3) return 2;

    Slvs_Param *values = malloc((2 + 2 * points) * sizeof(Slvs_Param)), *xy = values + 2;
    Slvs_Entity *entities = malloc((3 + points) * sizeof(Slvs_Entity));
    Slvs_Constraint *lengths = malloc(bars * sizeof(Slvs_Constraint));
    values[0] = Slvs_MakeParam(1, GIVEN, 0);
    values[1] = Slvs_MakeParam(2, GIVEN, 1);
    entities[0] = Slvs_MakePoint3d(ORIGIN, GIVEN, 1, 1, 1);
    entities[1] = Slvs_MakeNormal3d(NORMAL, GIVEN, 2, 1, 1, 1);
    entities[2] = Slvs_MakeWorkplane(SHEET, GIVEN, ORIGIN, NORMAL);

    for (int i = 0; i < points; i++) {
        double x, y;
        int moves;
        if (scanf("%lf %lf %d", &x, &y, &moves) != 3) return 2;
        Slvs_hGroup group = moves ? UNKNOWN : GIVEN;
        xy[2 * i] = Slvs_MakeParam(3 + 2 * i, group, x);
        xy[2 * i + 1] = Slvs_MakeParam(4 + 2 * i, group, y);
        entities[3 + i] = Slvs_MakePoint2d(FIRST_POINT + i, group, SHEET, 3 + 2 * i, 4 + 2 * i);
    }
    for (int i = 0; i < bars; i++) {
        int p, q;
        if (scanf("%d %d", &p, &q) != 2) return 2;
        double length = hypot(xy[2 * p].val - xy[2 * q].val, xy[2 * p + 1].val - xy[2 * q + 1].val);
        lengths[i] = Slvs_MakeConstraint(1 + i, UNKNOWN, SLVS_C_PT_PT_DISTANCE, SHEET, length,
                                         FIRST_POINT + p, FIRST_POINT + q, 0, 0);
    }
    Slvs_System sketch = {
        .param = values, .params = 2 + 2 * points,
        .entity = entities, .entities = 3 + points,
        .constraint = lengths, .constraints = bars,
    };

    double arm_x = xy[2].val - xy[0].val, arm_y = xy[3].val - xy[1].val, halfway = NAN;
    clock_t began = clock();
    for (int step = 1; step <= steps; step++) {
        double c = cos(2 * M_PI * step / steps), s = sin(2 * M_PI * step / steps);
        xy[2].val = xy[0].val + c * arm_x - s * arm_y;
        xy[3].val = xy[1].val + s * arm_x + c * arm_y;
        Slvs_Solve(&sketch, UNKNOWN);
        if (sketch.result != SLVS_RESULT_OKAY) return 1;
        if (step == steps / 2) halfway = xy[2 * points - 2].val;
    }
    printf("%f %.9f\n", (double)(clock() - began) / CLOCKS_PER_SEC * 1e6 / steps, halfway);
    return 0;
}
