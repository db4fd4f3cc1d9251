import { redirect } from "next/navigation";
import * as Show from "@/components/admin/screens";
import { grantChoices } from "@/lib/admin/grant-choices";
import { returnPath, signInPath, withQuery } from "@/lib/admin/paths";
import { securityView } from "@/lib/admin/security-view";
import { resourceChoices, webhookView } from "@/lib/admin/webhook-view";
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";
import { mailChoices } from "@/lib/features/mail/choices";
import { mailLanguage } from "@/lib/features/mail/language";
import { signInMethods } from "@/lib/features/sign-in/settings";
import { mayUsePassword } from "@/lib/features/sign-in/standing";
import { listApiTokens } from "@/lib/features/users/api-tokens";
import { hasUsers, isSetupTokenValid } from "@/lib/features/users/first-admin";
import { passwordHashOf, userOfPasswordLink } from "@/lib/features/users/passwords";
import { listUsers } from "@/lib/features/users/users";
import { listEndpoints } from "@/lib/features/webhooks/endpoints";
import { can } from "@/lib/model/access/context";
import { currentSession } from "../actor";
import { requestEngine } from "../engine";
import { siteOrigin } from "../settings";
import { idOf, type Screens, titled } from "./screen";

export const accessScreens: Screens = {
  setup: {
    title: titled("Create the first admin"),
    async renderForAnyone({ query: { token = "" } }) {
      const engine = await requestEngine();
      const isValid = await isSetupTokenValid(engine, token);
      return <Show.SetupScreen site={engine.config.name} token={isValid ? token : undefined} />;
    },
  },
  "sign-in": {
    title: titled("Sign in"),
    async renderForAnyone({ query }) {
      const next = returnPath(query.next);
      const session = await currentSession();
      if (session) redirect(session.mustEnrol ? withQuery(`${ADMIN_PATH}/sign-in/second-factor`, { next }) : next);
      const engine = await requestEngine();
      const form = {
        next,
        methods: signInMethods(engine.config, siteOrigin()),
        asksForCode: query.step === "code",
        failure: query.error,
        sendsMail: Boolean(engine.mail),
      };
      return <Show.SignInScreen site={engine.config.name} {...form} hasUsers={await hasUsers(engine)} />;
    },
  },
  "sign-in/forgot": {
    title: titled("Forgot your password?"),
    async renderForAnyone() {
      const { config, mail } = await requestEngine();
      return config.signIn.singleSignOnOnly ? (
        redirect(signInPath(null))
      ) : (
        <Show.ForgotScreen sendsMail={Boolean(mail)} />
      );
    },
  },
  "sign-in/password": {
    title: titled("Choose a password"),
    async renderForAnyone({ query: { token = "" } }) {
      const engine = await requestEngine();
      const user = await userOfPasswordLink(engine, token);
      const hasNoUse = user ? !(await mayUsePassword(engine, user.id)) : engine.config.signIn.singleSignOnOnly;
      if (hasNoUse) redirect(signInPath(null));
      return <Show.PasswordScreen token={token} user={user && { name: user.name, email: user.email }} />;
    },
  },
  "sign-in/second-factor": {
    title: titled("Set up a second factor"),
    async renderForAnyone({ query }) {
      const next = returnPath(query.next);
      const { actor, mustEnrol } = (await currentSession()) ?? redirect(signInPath(next));
      const hasPassword = (await passwordHashOf((await requestEngine()).db, actor.email)) !== undefined;
      return <Show.EnrolScreen mustEnrol={mustEnrol} hasPassword={hasPassword} next={next} />;
    },
  },
  "sign-in/recover": {
    title: titled("Get back in"),
    renderForAnyone: async ({ query: { token = "" } }) => <Show.RecoverScreen token={token} />,
  },
  "sign-in/done": { title: titled("You are signed in"), needs: "nothing", render: () => <Show.SignedInScreen /> },
  "access/account": {
    title: titled("Your account"),
    needs: "nothing",
    render: async ({ context }) => (
      <Show.AccountScreen mail={await mailChoices(context)} security={await securityView(context, siteOrigin())} />
    ),
  },
  "access/tokens": {
    title: titled("API tokens"),
    needs: "nothing",
    render: async ({ context }) => (
      <Show.TokensScreen
        tokens={await listApiTokens(context)}
        choices={can(context, "manage-users") ? grantChoices(context) : undefined}
      />
    ),
  },
  "access/users": {
    title: titled("Users"),
    needs: "manage-users",
    render: async ({ context }) => (
      <Show.UsersScreen
        users={await listUsers(context)}
        choices={grantChoices(context)}
        mailLanguage={context.mail && mailLanguage(context.config)}
      />
    ),
  },
  "access/webhooks": {
    title: titled("Webhooks"),
    needs: "manage-users",
    render: async ({ context }) => (
      <Show.WebhooksScreen endpoints={await listEndpoints(context)} resources={resourceChoices(context)} />
    ),
  },
  "access/webhooks/:id": {
    title: titled("Webhooks"),
    needs: "manage-users",
    render: async (visit) => <Show.WebhookScreen view={await webhookView(visit.context, idOf(visit), visit.query)} />,
  },
};
