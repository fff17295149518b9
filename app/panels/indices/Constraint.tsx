import type { ReactElement, ReactNode } from 'react';
import type { PlotSeries } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { useQuery } from '../../state/use-query.ts';
import { useIndexSet, type IndexSet } from './index-sets.tsx';
import { CONSTRAINT_ROLES, constraintRole, markSeries, marksWithFailure } from './marks.ts';
import { NoPoint } from '../frame/NoPoint.tsx';
import type { PanelProps } from '../panel.ts';
import { planeAxes, usePlane } from './planes.tsx';

interface ProfileProps extends PanelProps {
  readonly x: Float64Array;
  readonly set: IndexSet;
  readonly children: ReactNode;
}

function Curves({ set, children, ...props }: ProfileProps): ReactElement | null {
  const profile = useQuery('constraintCurves', [props.x, set.constraints, marksWithFailure(props)]);
  if (!profile) return null;
  const names = [...new Set(profile.curves.map(({ name }) => name))];
  const curves = profile.curves.map(({ name, side, t, values }): PlotSeries => {
    const role = constraintRole(names.indexOf(name));
    return {
      name,
      role,
      x: t,
      y: values,
      dashed: side === 'lower',
      unlisted: side === 'lower' || names.length > CONSTRAINT_ROLES.length,
    };
  });
  return (
    <Plot
      title="The constraint over its index set"
      x={{ label: profile.axis.name }}
      y={{ label: 'violation' }}
      rules={[{ y: 0 }]}
      series={[...curves, ...markSeries(profile.marks, props, ({ at, value }) => [at[0], value])]}
    >
      {children}
    </Plot>
  );
}

function Contours({ set, children, ...props }: ProfileProps): ReactElement | null {
  const [chosen, planeChoice] = usePlane(set.axes);
  const field = useQuery('constraintField', [props.x, set.constraints, marksWithFailure(props), chosen]);
  if (!field) return null;
  const { axes, plane, worst, x, y, z, marks } = field;
  return (
    <Plot
      title="The constraint over its index set"
      {...planeAxes(axes, plane, worst)}
      fields={[{ name: set.label, x, y, z }]}
      series={markSeries(marks, props, ({ at }) => plane.map((axis) => at[axis]))}
    >
      {children}
      {planeChoice}
    </Plot>
  );
}

export function Constraint(props: PanelProps): ReactElement {
  const [set, chooser] = useIndexSet(props.run.facts);
  if (!props.x) return <NoPoint />;
  const Profile = set.axes.length === 1 ? Curves : Contours;
  return (
    <Profile {...props} x={props.x} set={set}>
      {chooser}
    </Profile>
  );
}
