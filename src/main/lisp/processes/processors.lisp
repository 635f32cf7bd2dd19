;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: processes condition-case -*-
;;; Computations that run in parallel; see docs/processors.md.
;;;
;;; Every processor but the first does nothing else. The first runs the manual's processes, and one of
;;; those takes computations from the queue while all the other processors are busy. The variables
;;; here change only under the system lock.

(si:public processor-run-function processor-join)

(defconst *computation-pdl-size* 16777216 "As many words as the listener has.")

(defvar *queue* nil "The computations that await a processor, oldest first. A join may have taken some already.")
(defvar *queue-end* nil "Its last cons.")
(defvar *running-computations* nil)
(defvar *busy-processors* 0 "How many of the other processors have a computation.")
(defvar *computation-process* nil "The process through which the first processor takes its share.")

(defflavor computation
           (form                        ;The function, consed onto its arguments
            (state ':queued)            ;Then :RUNNING, and at last :RETURNED, :ERRED or :ABORTED
            (processor nil)
            (result nil))               ;The list of values, or the condition
           ()
  :ordered-instance-variables
  :outside-accessible-instance-variables
  (:accessor-prefix %computation-)
  (:initable-instance-variables form)
  (:gettable-instance-variables state)
  (:documentation "A call that PROCESSOR-RUN-FUNCTION has started."))

(defmacro with-queue-locked (&body body)
  `(without-interrupts (with-system-lock ,@body)))

(defun processor-run-function (function &rest arguments)
  "Starts a call on a free processor, or queues it. Returns a computation, for PROCESSOR-JOIN."
  (let* ((computation (make-instance 'computation ':form (cons function (copylist arguments))))
         (entry (ncons computation)))
    (unless *computation* (start-processors))
    (with-queue-locked
      (if *queue* (rplacd *queue-end* entry) (setq *queue* entry))
      (setq *queue-end* entry))
    (%announce-event)
    computation))

(defun processor-join (computation)
  "Waits for a computation, and returns its values or signals its error."
  (check-arg computation (typep computation 'computation) "a computation")
  (when (eq computation *computation*)
    (ferror nil "~S would wait for itself for ever" computation))
  ;; Otherwise computations that join the ones that they start could fill every processor with waiting.
  (when (and (others-busy-p) (with-queue-locked (computation-claim computation)))
    (computation-run-apart computation))
  (or (computation-over-p computation)
      (process-suspend "Join" #'computation-over-p (list computation) nil nil))
  (selectq (%computation-state computation)
    (:returned (values-list (%computation-result computation)))
    (:erred (signal-condition (%computation-result computation) nil t))
    (otherwise (ferror nil "~S was aborted" computation))))

(putprop 'processor-join t ':error-reporter)

;;; The life of a computation

(defun computation-over-p (computation)
  (not (memq (%computation-state computation) '(:queued :running))))

(defun computation-claim (computation)
  (when (eq (%computation-state computation) ':queued)
    (setf (%computation-state computation) ':running
          (%computation-processor computation) (processor-number))
    (push computation *running-computations*)
    computation))

(defun computation-claim-next ()
  (do () ((null *queue*) (setq *queue-end* nil))
    (let ((computation (computation-claim (pop *queue*))))
      (if computation (return computation)))))

(defun computation-run (computation)
  (let ((*computation* computation)
        (form (%computation-form computation))
        (state ':aborted))
    (unwind-protect
        (%call-at-top-level #'(lambda ()
                                (setf (%computation-result computation)
                                      (condition-case (condition)
                                          (prog1 (multiple-value-list (apply (car form) (cdr form)))
                                                 (setq state ':returned))
                                        (error (setq state ':erred) condition)))))
      (computation-end computation state))))

(defun computation-end (computation state)
  (with-queue-locked
    (setq *running-computations* (remq computation *running-computations* 1))
    (setf (%computation-form computation) nil
          (%computation-state computation) state))
  (%announce-event))

(defun computation-run-apart (computation)
  "In a stack group of its own, so that it does not see the caller's bindings."
  (let ((group (make-stack-group "Computation" ':regular-pdl-size *computation-pdl-size*)))
    (stack-group-preset group #'computation-run computation)
    (funcall group nil)))

;;; Processors

(defun others-busy-p ()
  (>= *busy-processors* (1- (processor-count))))

(defun start-processors ()
  (%start-processors)
  (without-interrupts
    (unless (memq *computation-process* all-processes)
      (add-initialization "Processors" '(processors-boot) '(:system :normal))
      (setq *computation-process*
            (process-run-restartable-function `(:name "Computations" :regular-pdl-size ,*computation-pdl-size*)
                                              'computation-process-top-level)))))

(defun computation-process-top-level ()
  (do () (nil)
    (process-suspend "No computation" #'(lambda () (and *queue* (others-busy-p))) nil nil nil)
    (let ((computation (with-queue-locked (computation-claim-next))))
      (if computation (computation-run computation)))))

(defun processor-top-level ()
  "What each processor but the first runs."
  (dolist (variable '(current-process inhibit-scheduling-flag *in-scheduler* *scheduler-started* *terminal-owner*
                      *trapped-references* *last-array-called* *last-array-index*))
    (%own-variable variable nil))
  (do () (nil)
    (processor-wait #'(lambda () *queue*) nil nil nil)
    (setq current-process (with-queue-locked
                            (let ((computation (computation-claim-next)))
                              (if computation (incf *busy-processors*))
                              computation)))
    (when current-process
      ;; The first processor may have been waiting for all the others to be busy.
      (if *queue* (%announce-event))
      (computation-run current-process)
      (with-queue-locked (decf *busy-processors*)))))

(defun processors-boot ()
  "Saving a world flushes the processes, and a saved world has lost the other processors' stacks too."
  (let ((others-live-p (%processors-started-p)))
    (unless others-live-p (setq *busy-processors* 0))
    (dolist (computation *running-computations*)
      (when (or (not others-live-p) (zerop (%computation-processor computation)))
        (computation-end computation ':aborted)))))
