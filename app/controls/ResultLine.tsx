import { ShieldCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { gapOf } from '../panels/progress/iteration-series.ts';
import { isStale, useWorkbench, type ShownRun, type WorkbenchState } from '../state/store.ts';
import { formatNumber, formatSeconds } from '../ui/format.ts';
import { STALE_DELAY_MS, useLasting } from '../ui/use-lasting.ts';
import { explanationOf, feasibilityClaim, objectiveText, VERDICTS, boundClaim } from './verdict.ts';

function Figures({
  run: { result, iterations, facts },
  activity,
}: {
  run: ShownRun;
  activity: WorkbenchState['activity'];
}): ReactElement {
  const latest = result ?? iterations.at(-1);
  const verdict = result
    ? VERDICTS[result.status]
    : { text: activity === 'paused' ? 'Paused' : activity === 'idle' ? 'Stopped' : 'Solving', tone: 'plain' };
  const claims = result ? [feasibilityClaim(result, facts), boundClaim(result, facts)] : [];
  const objective = latest && objectiveText(latest);
  const gap = latest && gapOf(latest);
  // A run that was cut off in its first step has reported no time.
  const seconds = latest?.seconds ?? 0;
  return (
    <>
      <strong className={`status ${verdict.tone}`}>{verdict.text}</strong>
      {objective && <span className="objective">{objective}</span>}
      {claims.map(
        (claim, k) =>
          claim && (
            <span key={claim.text} className={`chip ${claim.tone}`}>
              {claim.tone === 'good' && claims[k - 1]?.tone !== 'good' && <ShieldCheck aria-hidden />}
              {claim.text}
            </span>
          ),
      )}
      {typeof gap === 'number' && Number.isFinite(gap) && (
        <span className="soft">gap {formatNumber(Math.max(gap, 0), 2)}</span>
      )}
      {seconds > 0 && result?.status !== 'error' && <span className="soft seconds">{formatSeconds(seconds)}</span>}
    </>
  );
}

function hint({ activity, fetching, model, run, setup }: WorkbenchState): string {
  if (fetching) return 'Loading…';
  if (setup.text.trim() === '') return run ? 'Stale' : 'There is no model yet.';
  if (activity === 'reading') return 'Reading the model…';
  if (activity === 'running') return 'Solving…';
  if (model?.source.text !== setup.text) return run ? 'Stale' : '';
  if (!model.facts) return run ? 'Stale: the model has an error' : 'The model has an error.';
  return run ? 'Stale: press Run' : 'Press Run to solve.';
}

/** Names the problem and the method, where no toolbar and no editor do. */
function Heading(): ReactElement {
  const title = useWorkbench(({ caption }) => caption?.title);
  const method = useWorkbench(({ model, setup }) => model?.methods.find(({ id }) => id === setup.method)?.title);
  return (
    <div className="heading">
      <strong>{title}</strong>
      <span className="soft">{method}</span>
    </div>
  );
}

export function ResultLine(): ReactElement {
  const presenting = useWorkbench(({ setup }) => setup.mode === 'present');
  const run = useWorkbench((state) => state.run);
  const activity = useWorkbench((state) => state.activity);
  const stale = useWorkbench(isStale);
  const hinted = useWorkbench(hint);
  const fetching = useWorkbench((state) => state.fetching);
  const busy = fetching || activity === 'reading' || activity === 'running';
  const faded = useLasting(stale, STALE_DELAY_MS);
  const slow = useLasting(busy, STALE_DELAY_MS);
  const sentence = run?.result && explanationOf(run.result);
  return (
    <div className="result-line" role="status" aria-label="Result" aria-busy={busy} data-slow={slow}>
      <div className="verdict" data-stale={stale} data-faded={faded}>
        {run ? <Figures run={run} activity={activity} /> : <span className="soft">{hinted}</span>}
      </div>
      {presenting && <Heading />}
      {run && (faded || (slow && run.result)) && (
        <span className={`chip stale-hint ${busy ? '' : 'warn'}`}>{hinted}</span>
      )}
      {sentence && <p>{sentence}</p>}
    </div>
  );
}
