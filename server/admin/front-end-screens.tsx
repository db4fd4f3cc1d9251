import "server-only";
import { redirect } from "next/navigation";
import * as Show from "@/components/admin/screens";
import { PreviewBanner } from "../../components/inline-edit/preview-banner";
import { onFrontEnd } from "../../lib/base/network/front-ends";
import { localeOfAddress } from "../../lib/features/addresses/look-up";
import { userToken } from "../../lib/features/preview/front-end-token";
import { canPreview } from "../../lib/model/access/seen";
import { findLocale } from "../../lib/model/localization/locales";
import { currentPreview } from "../preview";
import { missing, type Screens, titled } from "./screen";

const AS_IT_IS = { ignoreReady: false, includeDrafts: false };

export const frontEndScreens: Screens = {
  "publishing/site": {
    title: titled("View site"),
    needs: "nothing",
    async render({ context, query }) {
      const { config } = context;
      const { href: address } = onFrontEnd(config, query.to ?? "") ?? missing();
      const locale = localeOfAddress(config, address, findLocale(config, query.locale));
      if (!canPreview(context, locale)) redirect(address);
      const preview = (await currentPreview(locale))?.modes;
      return (
        <Show.FrontEndScreen
          {...{ address, locale, preview }}
          token={await userToken(context, preview ?? AS_IT_IS)}
          banner={<PreviewBanner locale={locale} />}
        />
      );
    },
  },
};
