import { InputError, type Span } from '../../model/messages/diagnostic.ts';

export function refuse(reason: string, span?: Span): never {
  throw new InputError(`The parametric method takes one norm, linear equalities and bounds, but ${reason}.`, { span });
}
