import { redirect } from "next/navigation";
import * as Show from "@/components/admin/screens";
import { grantChoices } from "@/lib/admin/grant-choices";
import { returnPath } from "@/lib/admin/paths";
import { resourceChoices, webhookView } from "@/lib/admin/webhook-view";
import { mailChoices } from "@/lib/features/mail/choices";
import { mailLanguage } from "@/lib/features/mail/language";
import { listApiTokens } from "@/lib/features/users/api-tokens";
import { hasUsers, isSetupTokenValid } from "@/lib/features/users/first-admin";
import { userOfPasswordLink } from "@/lib/features/users/passwords";
import { listUsers } from "@/lib/features/users/users";
import { listEndpoints } from "@/lib/features/webhooks/endpoints";
import { can } from "@/lib/model/access/context";
import { currentActor } from "../actor";
import { requestEngine } from "../engine";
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
      if (await currentActor()) redirect(next);
      const engine = await requestEngine();
      return (
        <Show.SignInScreen
          site={engine.config.name}
          next={next}
          hasUsers={await hasUsers(engine)}
          sendsMail={Boolean(engine.mail)}
        />
      );
    },
  },
  "sign-in/forgot": {
    title: titled("Forgot your password?"),
    renderForAnyone: async () => <Show.ForgotScreen sendsMail={Boolean((await requestEngine()).mail)} />,
  },
  "sign-in/password": {
    title: titled("Choose a password"),
    async renderForAnyone({ query: { token = "" } }) {
      const user = await userOfPasswordLink(await requestEngine(), token);
      return <Show.PasswordScreen token={token} user={user && { name: user.name, email: user.email }} />;
    },
  },
  "access/account": {
    title: titled("Your account"),
    needs: "nothing",
    render: async ({ context }) => <Show.AccountScreen mail={await mailChoices(context)} />,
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
