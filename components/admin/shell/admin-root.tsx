"use client";
import "../../ui/without-eval";
import { catchError, type ErrorInfo } from "next/error";
import { type ComponentProps, type ComponentType, type ReactNode, Suspense, useEffect, useState } from "react";
import type { SiteView } from "@/lib/admin/site-view";
import { languageAttributes } from "@/lib/model/localization/display";
import { KeepFresh } from "../../ui/keep-fresh";
import { Toasts } from "../../ui/toasts";
import { UI_SCOPE } from "../../ui/use-portal";
import { AdminLanguage } from "../admin-language";
import { EarlyInput } from "../early-input/early-input";
import { Interruptions } from "../interruptions";
import { SiteProvider } from "../site-context";
import { Loading } from "./loading";
import { ErrorScreen } from "./problem-screens";
import { Shell } from "./shell";
import { showTheme, type Theme } from "./theme";
import { useAdminSection } from "./use-admin-path";

const ENTRANCES = ["setup", "sign-in"];

const ErrorBoundary = catchError((_: object, { retry }: ErrorInfo) => <ErrorScreen retry={retry} />);

interface WorkspaceProps {
  /** Without a user there is none. */
  site: SiteView | undefined;
  Plugins: ComponentType<{ children: ReactNode }>;
  children: ReactNode;
}

function Workspace({ site, Plugins, children }: WorkspaceProps): ReactNode {
  const section = useAdminSection();
  const [first, setFirst] = useState<string | undefined>(section);
  if (first !== undefined && first !== section) setFirst(undefined);
  if (!site || ENTRANCES.includes(section)) return children;
  return (
    <SiteProvider site={site}>
      <Interruptions>
        <Plugins>
          <Shell>
            <ErrorBoundary>
              {/* The first screen is waited for, since it decides the status. Within a section, one stays until the next is there. */}
              {first === section ? (
                children
              ) : (
                <Suspense key={section} fallback={<Loading />}>
                  {children}
                </Suspense>
              )}
            </ErrorBoundary>
          </Shell>
        </Plugins>
      </Interruptions>
      <Toasts />
    </SiteProvider>
  );
}

interface Props extends WorkspaceProps {
  language: Omit<ComponentProps<typeof AdminLanguage>, "children">;
  theme: Theme;
}

export function AdminRoot({ language, theme, ...workspace }: Props): ReactNode {
  useEffect(() => showTheme(theme), [theme]);
  return (
    <div className={UI_SCOPE} data-almanac-admin data-almanac-theme={theme} {...languageAttributes(language.locale)}>
      <AdminLanguage {...language}>
        <EarlyInput>
          <Workspace {...workspace} />
        </EarlyInput>
      </AdminLanguage>
      <KeepFresh afterLinks={false} />
    </div>
  );
}
